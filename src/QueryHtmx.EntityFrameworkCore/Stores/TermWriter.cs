using System.Linq.Expressions;
using System.Reflection;

namespace QueryHtmx;

/// <summary>Writes a search as LINQ.</summary>
internal sealed class TermWriter(RowSource source)
{
    /// <summary>Put before and after both the text and the term, it ties the term to the text's ends.</summary>
    private const string Edge = "|";

    /// <summary>What an edge in either becomes, so that it is not taken for an end.</summary>
    private const string EdgeInText = "¦";

    private static readonly MethodInfo Trim = typeof(string).GetMethod(nameof(string.Trim), [])!;
    private static readonly MethodInfo Concat = ((Func<string, string, string>)string.Concat).Method;
    private static readonly MethodInfo Replace = ((Func<string, string, string>)"".Replace).Method;

    public Expression Write(Condition.HasTerms search, Expression row) => Logic.All(search.Terms.Select(term =>
        Logic.Any(search.Columns.Select(column => HasTerm(column, row, term, search.Position)))));

    private Expression HasTerm(SearchColumn searched, Expression row, SearchTerm term, TermPlace place)
    {
        // Without the test for null, a negation of this would be unknown in SQL.
        var column = source[searched.Column];
        Expression IsIn(Expression text) => Logic.All(
            column.Origin.MayBeNull ? Logic.HasValue(text) : Logic.Always, Finds(text, searched.Kind, term, place));

        return column.Column.IsCollection
            ? source.Dialect.TranslatableAsIs(QueryTree.HasAny(column.Column.Of(row), IsIn))
            : IsIn(column.ValueOf(row));
    }

    private Expression Finds(Expression text, TextKind kind, SearchTerm term, TermPlace place)
    {
        if (kind == TextKind.Code && term.WithoutPunctuation() is { } code)
        {
            return Finds(WithoutPunctuation(text), TextKind.Plain, code, place);
        }

        if (place == TermPlace.WordStart)
        {
            // A term cannot start with a space, so the edge stands in for that too.
            var words = Joined(Edge, Replaced(source.Dialect.Editable(text), " ", Edge), "");
            return Finds(words, kind, term.WithSpacesAs(Edge).Between(Edge, ""), TermPlace.Anywhere);
        }

        if (place != TermPlace.Anywhere)
        {
            var after = place == TermPlace.Whole ? Edge : "";
            var inner = Expression.Call(Replaced(source.Dialect.Editable(text), Edge, EdgeInText), Trim);
            var sought = term.Replacing(Edge, EdgeInText).Between(Edge, after);

            // The second trim stands in for brackets, which Npgsql leaves out between a joined text and its collation.
            return Finds(Expression.Call(Joined(Edge, inner, after), Trim), kind, sought, TermPlace.Anywhere);
        }

        return kind == TextKind.Folded
            ? Logic.Any(term.StoredSpellings.Select(spelling => source.Dialect.FindsFolded(text, spelling)))
            : source.Dialect.Finds(text, term);
    }

    private Expression WithoutPunctuation(Expression text) =>
        SearchTerm.Punctuation.Aggregate(source.Dialect.Editable(text), (rest, mark) => Replaced(rest, $"{mark}", ""));

    private static MethodCallExpression Replaced(Expression text, string old, string replacement) =>
        Expression.Call(text, Replace, Expression.Constant(old), Expression.Constant(replacement));

    private static BinaryExpression Joined(string before, Expression text, string after)
    {
        var start = Expression.Add(Expression.Constant(before), text, Concat);
        return after == "" ? start : Expression.Add(start, Expression.Constant(after), Concat);
    }
}
