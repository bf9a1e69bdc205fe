namespace QueryHtmx;

/// <summary>What a definition is applied to.</summary>
/// <param name="Query">The state.</param>
/// <param name="Zone">The visitor's time zone, if the caller gave one.</param>
/// <param name="Frame">The model's keys and defaults.</param>
internal sealed record ListRequest(object Query, TimeZoneInfo? Zone, QueryFrame Frame)
{
    public DateTimeOffset Now { get; init; }

    /// <summary>The day that the visitor's calendar shows.</summary>
    public DateOnly Today => DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(Now, Zone ?? TimeZoneInfo.Utc).Date);

    /// <summary>The names of the table's columns that this visitor may not see.</summary>
    public IReadOnlyCollection<string> DeniedColumns { get; init; } = [];

    /// <summary>What the visitor looks for among the choices of some keys.</summary>
    public IReadOnlyDictionary<QueryField, string> Sought { get; init; } = new Dictionary<QueryField, string>();

    /// <summary>The nodes of each tree. Where a state is only validated, none have been read.</summary>
    public Dictionary<Hierarchy, Forest> Forests { get; } = [];
}
