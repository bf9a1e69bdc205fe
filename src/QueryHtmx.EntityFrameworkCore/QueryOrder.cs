using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>The columns of one order. Rows without a value come last in either direction, on every database.</summary>
/// <typeparam name="TRow">The rows' type.</typeparam>
public sealed class QueryOrder<TRow>
{
    internal QueryOrder(IReadOnlyList<(LambdaExpression Column, bool IsDescending)> columns) => Columns = columns;

    internal IReadOnlyList<(LambdaExpression Column, bool IsDescending)> Columns { get; }

    /// <summary>Then by this column, from the least up.</summary>
    public QueryOrder<TRow> Ascending<TValue>(Expression<Func<TRow, TValue>> column) => new([.. Columns, (column, false)]);

    /// <summary>Then by this column, from the greatest down.</summary>
    public QueryOrder<TRow> Descending<TValue>(Expression<Func<TRow, TValue>> column) => new([.. Columns, (column, true)]);
}
