namespace QueryHtmx;

/// <summary>The model of the view that <see cref="QueryHtmxOptions.RefusalView"/> names.</summary>
public sealed class QueryRefusal
{
    internal QueryRefusal(IReadOnlyList<QueryIssue> issues, string resetUrl) => (Issues, ResetUrl) = (issues, resetUrl);

    /// <summary>Everything in the URL that could not be used.</summary>
    public IReadOnlyList<QueryIssue> Issues { get; }

    /// <summary>The same address without those values.</summary>
    public string ResetUrl { get; }
}
