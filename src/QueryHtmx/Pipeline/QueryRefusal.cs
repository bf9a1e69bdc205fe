namespace QueryHtmx;

/// <summary>The model of the view that <see cref="QueryHtmxOptions.RefusalView"/> names.</summary>
/// <param name="Issues">Everything in the URL that could not be used.</param>
/// <param name="ResetUrl">The same address without those values.</param>
public sealed record QueryRefusal(IReadOnlyList<QueryIssue> Issues, string ResetUrl);
