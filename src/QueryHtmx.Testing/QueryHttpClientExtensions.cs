namespace QueryHtmx;

/// <summary>Opens pages with the client of a <c>WebApplicationFactory</c>, or any other that has a base address.</summary>
public static class QueryHttpClientExtensions
{
    /// <summary>Loads a page at a state.</summary>
    /// <param name="client">The client.</param>
    /// <param name="url">The page's path. It may hold a query of its own.</param>
    /// <param name="state">The state to put into the URL. Without one, the URL is used as it is.</param>
    /// <param name="options">Script on or off, and how the page binds the model.</param>
    /// <exception cref="HttpRequestException">The page does not answer with a success.</exception>
    public static async Task<QueryPage<T>> OpenAsync<T>(this HttpClient client, string url, T? state = null, QueryPageOptions<T>? options = null)
        where T : class, IQueryModel<T>
    {
        options ??= new();
        var frame = new QueryFrame(T.TypeSchema, options.Defaults, new QueryOptions { Prefix = options.Prefix });
        var tab = new Tab(client);
        await tab.LoadAsync(state is null ? url : frame.WriteInto(url, state)).ConfigureAwait(false);
        return new(frame, tab, options.Script ? new WithScript(tab) : new WithoutScript(tab));
    }
}
