namespace QueryHtmx;

/// <summary>The rows that share a value in the column that a table is grouped by.</summary>
public sealed class QueryGroup
{
    private readonly TableView _table;

    internal QueryGroup(TableView table, object? value, IReadOnlyList<QueryRow> rows, RowTotals totals)
    {
        (_table, Value, Rows, Totals) = (table, value, rows, totals);
        foreach (var row in rows)
        {
            row.Group = this;
        }
    }

    /// <summary>That value.</summary>
    public object? Value { get; }

    /// <summary>How many rows it has, on all pages.</summary>
    public int Count => Totals.Count;

    /// <summary>Those on this page.</summary>
    internal IReadOnlyList<QueryRow> Rows { get; }

    internal RowTotals Totals { get; }

    /// <summary>
    /// A column's total over its rows on all pages. It is null while the column is hidden or has no values.
    /// </summary>
    public object? TotalOf(string column) => _table.TotalOf(column, Totals);
}
