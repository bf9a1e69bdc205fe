namespace QueryHtmx;

/// <summary>What a definition is applied to.</summary>
/// <param name="Query">The state.</param>
/// <param name="Zone">The visitor's time zone, if the caller gave one.</param>
/// <param name="Frame">The model's keys and defaults.</param>
internal sealed record ListRequest(object Query, TimeZoneInfo? Zone, QueryFrame Frame);
