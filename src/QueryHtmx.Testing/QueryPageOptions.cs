namespace QueryHtmx;

/// <summary>How a page is opened, and how it binds its model.</summary>
/// <typeparam name="T">The model.</typeparam>
public sealed record QueryPageOptions<T>
    where T : class, IQueryModel<T>
{
    /// <summary>Whether to act as a browser with script. Without it, each edit submits its form. The default is true.</summary>
    public bool Script { get; init; } = true;

    /// <summary>The prefix that the page's <c>[BindQuery]</c> has.</summary>
    public string? Prefix { get; init; }

    /// <summary>The initial value of the page's property, where that is not the type's own.</summary>
    public T? Defaults { get; init; }

    internal QueryFrame ToFrame() => new(T.TypeSchema, Defaults, new QueryOptions { Prefix = Prefix });
}
