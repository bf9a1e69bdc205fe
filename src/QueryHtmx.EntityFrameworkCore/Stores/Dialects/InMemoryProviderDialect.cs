using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Entity Framework's provider for tests, which can call any method.</summary>
internal class InMemoryProviderDialect : Dialect
{
    public override bool IsRelational => false;

    public override bool JoinsLaterally => false;

    public override Expression Finds(Expression text, SearchTerm term) =>
        Expression.Call(((Func<string?, string, bool>)HoldsOnceFolded).Method, text, Logic.Text(term.Folded));

    public override Expression FindsFolded(Expression text, string folded) =>
        Logic.All(Logic.HasValue(text), base.FindsFolded(text, folded));

    private static bool HoldsOnceFolded(string? text, string folded) =>
        text is not null && Folding.Second(text).Contains(folded, StringComparison.Ordinal);
}
