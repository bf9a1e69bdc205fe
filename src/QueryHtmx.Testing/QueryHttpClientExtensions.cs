namespace QueryHtmx;

/// <summary>Opens pages with the client of a <c>WebApplicationFactory</c>, or any other that has a base address.</summary>
public static class QueryHttpClientExtensions
{
    /// <summary>Loads a page at a state.</summary>
    /// <param name="client">The client.</param>
    /// <param name="url">The page's path, which may hold a query of its own, or its route, such as <c>/shop/{category}</c>.</param>
    /// <param name="state">The state to put into the URL. Without one, the URL is used as it is.</param>
    /// <param name="options">Script on or off, and how the page binds the model.</param>
    /// <exception cref="HttpRequestException">The page does not answer with a success.</exception>
    public static async Task<QueryPage<T>> OpenAsync<T>(this HttpClient client, string url, T? state = null, QueryPageOptions<T>? options = null)
        where T : class, IQueryModel<T>
    {
        options ??= new();
        var frame = options.ToFrame();
        var tab = new Tab(client);
        var address = await ModelPath.UrlOfAsync(frame, url, state, tab.PeekAsync).ConfigureAwait(false);
        await tab.LoadAsync(address).ConfigureAwait(false);
        return new(frame, tab, options.Script);
    }
}
