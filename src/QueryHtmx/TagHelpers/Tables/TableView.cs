namespace QueryHtmx;

/// <summary>Results that may have a table.</summary>
internal interface ITableResults
{
    /// <summary>Null unless the list has one. It has rows only where it was loaded as a table.</summary>
    TableView? Table { get; }

    /// <summary>Stands for all that decides which rows match. Null for results made by hand.</summary>
    string? FilterStamp { get; }

    int? Total { get; }
}

/// <summary>All that one table has to show.</summary>
/// <param name="Columns">Those that this visitor may see, hidden ones too.</param>
/// <param name="Shown">Those that are read and shown.</param>
/// <param name="Conditions">One for each item of the state's conditions, in their order.</param>
internal sealed record TableView(
    IReadOnlyList<ColumnView> Columns, IReadOnlyList<ColumnView> Shown, IReadOnlyList<ConditionView> Conditions)
{
    /// <summary>The visitor's time zone.</summary>
    public required TimeZoneInfo Zone { get; init; }

    public IReadOnlyList<QueryRow> Rows { get; init; } = [];

    /// <summary>Over all matching rows. Null where no shown column has a total.</summary>
    public RowTotals? Totals { get; init; }

    public ColumnView? GroupedBy { get; init; }

    /// <summary>The page's rows by their groups, each with the totals of its rows on all pages.</summary>
    public IReadOnlyList<QueryGroup> Groups { get; init; } = [];

    /// <summary>Why some of its keys' items could not be used.</summary>
    public IReadOnlyList<(QueryField Key, string Text, string Reason)> Refusals { get; init; } = [];

    /// <summary>The names of all columns, also those that this visitor may not see.</summary>
    public required IReadOnlyList<string> Declared { get; init; }

    /// <summary>For a name that the developer has written. Null while that column is not shown.</summary>
    public ColumnView? ShownNamed(string name) => IndexOf(name) is >= 0 and var index ? Shown[index] : null;

    /// <summary>The same, as a place among the shown columns, or -1.</summary>
    public int IndexOf(string name)
    {
        for (var index = 0; index < Shown.Count; index++)
        {
            if (Shown[index].Name == name)
            {
                return index;
            }
        }

        return Declared.Contains(name) ? -1 : throw new InvalidOperationException(
            $"The table has no column '{name}'. Use one of: {string.Join(", ", Declared)}.");
    }

    /// <summary>Null while that column is not shown.</summary>
    public object? TotalOf(string name, RowTotals? totals) =>
        ShownNamed(name) is { } column ? totals?.ByColumn.GetValueOrDefault(column) : null;

    public static TableView Of(IQueryResults? results) => (results as ITableResults)?.Table
        ?? throw new InvalidOperationException(
            "query-results has no table. Add .Table(...) to the list's definition, and load it with LoadTableAsync.");
}

/// <summary>A condition in words. One that cannot be used has only its text.</summary>
internal sealed record ConditionView(string Text, ColumnView? Column = null, Operator? Operator = null)
{
    /// <summary>Its values, as cells would show them.</summary>
    public IReadOnlyList<string> Values { get; init; } = [];
}

/// <summary>How many rows there are, and the total of each column that has one.</summary>
internal sealed record RowTotals(int Count, IReadOnlyDictionary<ColumnView, object?> ByColumn);
