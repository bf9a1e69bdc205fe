namespace QueryHtmx;

/// <summary>One row of a table: its key, and the values of the columns that are shown.</summary>
public sealed class QueryRow
{
    private readonly TableView _table;
    private readonly object?[] _cells;

    internal QueryRow(TableView table, object key, string id, object?[] cells) =>
        (_table, Key, Id, _cells) = (table, key, id, cells);

    /// <summary>The value of the list's key. For a key of several columns, it is an array of theirs.</summary>
    public object Key { get; }

    /// <summary>The key as text, as <c>query-select</c> takes it for its value.</summary>
    public string Id { get; }

    /// <summary>Its group, while the table is grouped. The rows of one group share it.</summary>
    public QueryGroup? Group { get; internal set; }

    /// <summary>A column's value. It is null for a column that is hidden, since that is not read.</summary>
    public object? this[string column] => _table.IndexOf(column) is >= 0 and var index ? _cells[index] : null;

    /// <summary>A column's value as its cell shows it, in the visitor's culture and time zone.</summary>
    public string TextOf(string column) => _table.IndexOf(column) is >= 0 and var index ? TextAt(index) : "";

    /// <summary>Whether a column is shown, so that a table written by hand can leave its cell out.</summary>
    public bool Shows(string column) => _table.IndexOf(column) >= 0;

    internal object? ValueAt(int index) => _cells[index];

    internal string TextAt(int index) => _table.Shown[index].Format(_cells[index], _table.Zone);
}
