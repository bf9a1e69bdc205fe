using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>A list in memory, made to answer as a database does.</summary>
internal sealed class MemoryDialect : InMemoryProviderDialect
{
    public override IComparer<object?> Comparer => ValueComparer.Instance;

    public override Expression Translatable(Expression tree) => NullPropagation.Lifted(tree);

    public override Expression Compare(Expression value, ExpressionType comparison, object stored) =>
        Comparison.ByMethod(value, comparison, Trees.Parameter(stored, value.Type));
}
