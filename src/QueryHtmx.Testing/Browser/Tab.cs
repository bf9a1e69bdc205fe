using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace QueryHtmx;

/// <summary>What a browser does by itself: whole loads, and the list of history entries.</summary>
internal sealed class Tab(HttpClient client)
{
    private const int MaxRedirects = 20;

    private readonly List<(Uri Url, object Load)> _entries = [];
    private int _at = -1;

    public IHtmlDocument Document { get; private set; } = null!;

    public QueryHistory? LastChange { get; private set; }

    public int Length => _entries.Count;

    public Uri Url => _at >= 0 ? _entries[_at].Url : client.BaseAddress ?? throw new InvalidOperationException("The HttpClient has no BaseAddress. Give it the app's.");

    /// <summary>A Uri takes back the escape of these characters, which the server writes at the end and a browser leaves.</summary>
    public string Address => (Url.Query is [.., '.' or '-' or '_' or '~'] ? UrlEnding.Guard(Url.PathAndQuery) : Url.PathAndQuery) + Url.Fragment;

    public Uri Resolve(string url) => new(Url, url);

    /// <summary>With data, it is a form's post.</summary>
    public async Task LoadAsync(string url, QueryPairs? data = null)
    {
        var target = await FetchAsync(Resolve(url), data).ConfigureAwait(false);
        var isSameEntry = _at >= 0 && data is null && target.AbsoluteUri == Url.AbsoluteUri;
        Write(isSameEntry ? QueryHistory.Replace : QueryHistory.Push, target, isNewDocument: true);
    }

    /// <summary>The HTML at a URL, without showing it. Null where there is no page.</summary>
    public async Task<string?> PeekAsync(string url)
    {
        using var response = await client.GetAsync(Resolve(url)).ConfigureAwait(false);
        return response.IsSuccessStatusCode ? await response.Content.ReadAsStringAsync().ConfigureAwait(false) : null;
    }

    public async Task ReloadAsync()
    {
        _entries[_at] = _entries[_at] with { Url = await FetchAsync(Url).ConfigureAwait(false) };
        LastChange = null;
    }

    public void Write(QueryHistory? change, Uri url, bool isNewDocument = false)
    {
        var entry = (url, isNewDocument ? new object() : _entries[_at].Load);
        if (change == QueryHistory.Push)
        {
            _entries.RemoveRange(++_at, _entries.Count - _at);
            _entries.Add(entry);
        }

        (_entries[_at], LastChange) = (entry, change);
    }

    /// <summary>Moves through the history, and returns whether the entry belongs to the document that is shown.</summary>
    public bool Go(int steps)
    {
        if (_at + steps < 0 || _at + steps >= _entries.Count)
        {
            throw new InvalidOperationException($"There is no {(steps < 0 ? "earlier" : "later")} entry than {Address}.");
        }

        _at += steps;
        return _entries[_at].Load == _entries[_at - steps].Load;
    }

    public async Task<HttpResponseMessage> SendAsync(
        HttpMethod method, Uri url, QueryPairs? data, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, url.GetLeftPart(UriPartial.Query));
        if (data is not null)
        {
            // The server takes a post's state from the page that sent it.
            request.Content = new FormUrlEncodedContent(data);
            request.Headers.Referrer = new Uri(Url.GetLeftPart(UriPartial.Query));
        }

        foreach (var (name, value) in headers.Append(("Accept", "text/html")))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await client.SendAsync(request).ConfigureAwait(false);
        if ((int)response.StatusCode >= 400)
        {
            var body = TextOf(await response.Content.ReadAsStringAsync().ConfigureAwait(false));
            throw new HttpRequestException($"{url.PathAndQuery} answered {(int)response.StatusCode}. {body[..Math.Min(body.Length, 1000)]}", null, response.StatusCode);
        }

        return response;
    }

    /// <summary>An error page starts with its styles, and names the exception only after those.</summary>
    private static string TextOf(string html)
    {
        var body = new HtmlParser().ParseDocument(html).Body;
        body?.QuerySelectorAll("script,style").ToList().ForEach(element => element.Remove());
        return string.Join(' ', (body?.TextContent ?? "").Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Shows a page, and returns where it was found. The client may or may not follow redirects itself.</summary>
    private async Task<Uri> FetchAsync(Uri url, QueryPairs? data = null)
    {
        var fragment = url.Fragment;
        for (var hops = 0; hops < MaxRedirects; hops++)
        {
            var method = data is null ? HttpMethod.Get : HttpMethod.Post;
            using var response = await SendAsync(method, url, data).ConfigureAwait(false);
            url = response.RequestMessage?.RequestUri ?? url;
            if (response.Headers.Location is not { } location)
            {
                Document = new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync().ConfigureAwait(false));
                return url.Fragment == "" ? new Uri(url.AbsoluteUri + fragment) : url;
            }

            url = new Uri(url, location);
            data = (int)response.StatusCode is 307 or 308 ? data : null;
        }

        throw new HttpRequestException($"{url.PathAndQuery} redirects more than {MaxRedirects} times.");
    }
}
