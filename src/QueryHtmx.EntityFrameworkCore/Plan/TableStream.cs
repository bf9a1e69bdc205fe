namespace QueryHtmx;

/// <summary>All rows of a table, for an export. No row is read until they are enumerated.</summary>
/// <param name="Columns">Those that are shown.</param>
/// <param name="Zone">The visitor's time zone.</param>
/// <param name="Rows">A cell for each of the columns.</param>
internal sealed record TableStream(
    IReadOnlyList<TableColumn> Columns, TimeZoneInfo Zone, IAsyncEnumerable<object?[]> Rows)
{
    public required Func<Task<int>> CountAsync { get; init; }

    /// <summary>Why no row is found, where the visitor should be told.</summary>
    public string? Refusal { get; init; }
}
