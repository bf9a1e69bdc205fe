using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Where a search looks, and how. For relevance, each column counts more than those after it.</summary>
/// <typeparam name="TRow">The rows' type.</typeparam>
public sealed class QuerySearchColumns<TRow>
{
    internal QuerySearchColumns(IReadOnlyList<SearchColumn> columns, bool allowsExclusions) =>
        (Columns, AllowsExclusions) = (columns, allowsExclusions);

    internal IReadOnlyList<SearchColumn> Columns { get; }

    internal bool AllowsExclusions { get; }

    /// <summary>Looks in a column, whatever its case and accents.</summary>
    public QuerySearchColumns<TRow> Text(Expression<Func<TRow, string?>> column) => With(column, TextKind.Plain);

    /// <summary>Looks in each item of a related collection.</summary>
    public QuerySearchColumns<TRow> Text(Expression<Func<TRow, IEnumerable<string?>>> collection) =>
        With(collection, TextKind.Plain);

    /// <summary>Looks in a column that holds what <see cref="QuerySearch"/> gives, which is faster.</summary>
    public QuerySearchColumns<TRow> Folded(Expression<Func<TRow, string?>> column) => With(column, TextKind.Folded);

    /// <summary>Looks in a code or a phone number, whatever its punctuation: <c>ab12</c> finds AB-12.</summary>
    public QuerySearchColumns<TRow> Code(Expression<Func<TRow, string?>> column) => With(column, TextKind.Code);

    /// <summary>Looks in each code of a related collection.</summary>
    public QuerySearchColumns<TRow> Code(Expression<Func<TRow, IEnumerable<string?>>> collection) =>
        With(collection, TextKind.Code);

    /// <summary>Lets a minus before a word or a phrase leave out the rows that hold it.</summary>
    public QuerySearchColumns<TRow> AllowMinus() => new(Columns, allowsExclusions: true);

    private QuerySearchColumns<TRow> With(LambdaExpression column, TextKind kind) =>
        new([.. Columns, new(new(column), kind)], AllowsExclusions);
}
