using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>The columns of one order. Rows without a value come last in either direction, on every database.</summary>
/// <typeparam name="TRow">The rows' type.</typeparam>
public sealed class QueryOrder<TRow>
{
    internal QueryOrder(IReadOnlyList<SortColumn> columns) => Columns = columns;

    internal IReadOnlyList<SortColumn> Columns { get; }

    /// <summary>Then by this column, from the least up.</summary>
    public QueryOrder<TRow> Ascending<TValue>(Expression<Func<TRow, TValue>> column) =>
        new([.. Columns, new(new(column, isOneValue: true), IsDescending: false)]);

    /// <summary>Then by this column, from the greatest down.</summary>
    public QueryOrder<TRow> Descending<TValue>(Expression<Func<TRow, TValue>> column) =>
        new([.. Columns, new(new(column, isOneValue: true), IsDescending: true)]);

    /// <summary>
    /// Then by how well a row matches the list's search, with the best first. Without a search it does nothing.
    /// </summary>
    public QueryOrder<TRow> Relevance() => new([.. Columns, SortColumn.Relevance]);
}
