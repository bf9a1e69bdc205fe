namespace QueryHtmx;

/// <summary>A URL that was read strictly has issues.</summary>
public sealed class QueryException : FormatException
{
    internal QueryException(IReadOnlyList<QueryIssue> issues)
        : base(string.Join(' ', issues.Select(issue => issue.Message))) => Issues = issues;

    /// <summary>Every issue in the URL.</summary>
    public IReadOnlyList<QueryIssue> Issues { get; }
}
