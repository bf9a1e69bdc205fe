namespace QueryHtmx;

/// <summary>Settings for the whole app.</summary>
public sealed class QueryHtmxOptions
{
    /// <summary>How much input is read.</summary>
    public QueryLimits Limits { get; set; } = new();

    /// <summary>Answers 400 to a URL with any issue, on every page that does not set its own <see cref="BindQueryAttribute.Strict"/>. By default a page shows the issues and carries on.</summary>
    public bool Strict { get; set; }

    /// <summary>
    /// The view that a browser gets with that 400, in place of a plain page: its path, or its name in a Shared folder. Its
    /// model is a <see cref="QueryRefusal"/>.
    /// </summary>
    public string? RefusalView { get; set; }

    /// <summary>Adds <c>rel="nofollow"</c> to links that change a filter or the sort, so that crawlers only walk the pages.</summary>
    public bool NoFollowFacets { get; set; }

    /// <summary>The CSS classes of what tag helpers write, such as <see cref="QueryClasses.Bootstrap"/>.</summary>
    public QueryClasses Classes { get; set; } = new();

    /// <summary>Keys that links to other pages take along, such as a language or a tenant. A change of one loads the whole page.</summary>
    public ISet<string> CrossPageKeys { get; } = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
}
