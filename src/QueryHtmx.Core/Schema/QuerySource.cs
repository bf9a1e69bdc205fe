namespace QueryHtmx;

/// <summary>Everything that one read depends on.</summary>
/// <param name="Frame">The model, its defaults and its options.</param>
/// <param name="Url">A query string, a path or a whole URL.</param>
/// <param name="PathValues">The route's values, written as a query string.</param>
/// <param name="Rejections">Values that a rule has refused.</param>
internal readonly record struct QuerySource(QueryFrame Frame, string? Url, string? PathValues = null, Rejection[]? Rejections = null);

/// <summary>A rule's refusal of a field's value, or of one item of it.</summary>
internal sealed record Rejection(QueryField Field, string Reason, object? Item = null);
