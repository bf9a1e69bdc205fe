namespace QueryHtmx;

/// <summary>The headers that the browser script, the server and the testing package agree on. docs/protocol.md describes them.</summary>
internal static class Protocol
{
    /// <summary>Asks for a partial response. Its value is <c>link</c>, <c>edit</c>, <c>restore</c> or <c>post</c>.</summary>
    public const string Request = "Query-Request";

    /// <summary>What else the server should know of the step, as a query string.</summary>
    public const string Step = "Query-Step";

    /// <summary>The keys that htmx has added to a step's URL, as a query string.</summary>
    public const string Extra = "Query-Extra";

    /// <summary>Marks a link's request that is made before any click.</summary>
    public const string Prefetch = "Query-Prefetch";

    /// <summary>In answer to a post: <c>replace</c> where the state to show is the post's own, as its handler corrected it.</summary>
    public const string History = "Query-History";

    /// <summary>In answer to a post: the query that the page should now show. The body holds its regions, or is empty.</summary>
    public const string Location = "Query-Location";

    /// <summary>In answer to any htmx request: the page should render its present address again.</summary>
    public const string Refresh = "Query-Refresh";

    /// <summary>The Cache-Control of every answer to the script. Antiforgery would replace one that lacks no-cache.</summary>
    public const string NotCached = "private, no-cache, no-store";

    public const string CurrentUrl = "HX-Current-URL";
    public const string PushUrl = "HX-Push-Url";
    public const string ReplaceUrl = "HX-Replace-Url";
}
