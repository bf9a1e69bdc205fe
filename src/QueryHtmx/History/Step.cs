using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

internal enum StepKind
{
    /// <summary>Not from our script: a load, a boosted link, htmx's own restore, or the app's own request.</summary>
    Load,
    Link,
    Edit,
    Restore,
    Post,
}

/// <summary>What the browser says about a request. It is the client's word, so nothing here throws or is trusted with a host or a path.</summary>
internal sealed record Step(StepKind Kind, string Query, string? From, string Fragment, QueryPairs Details)
{
    private static readonly QueryPairs NoDetails = QueryPairs.Read(null);

    /// <summary>The query of the page that a post was sent from, if that is this page.</summary>
    public string? Sender { get; private init; }

    /// <summary>The keys that htmx has added to the request, as for <c>hx-vals</c>. They are no part of the address.</summary>
    public QueryPairs Extra { get; private init; } = NoDetails;

    /// <summary>Whether the response may leave out the layout.</summary>
    public bool WantsRegions => Kind != StepKind.Load && Details.Get("whole") is null;

    /// <summary>The keys that an edit sets.</summary>
    public IReadOnlyList<string> SetKeys => Details.GetAll("set");

    /// <summary>The key whose earlier edit made the current history entry, where this edit continues it.</summary>
    public string? ContinuedKey => Details.Get("continues");

    /// <summary>The link's or form's own choice.</summary>
    public QueryHistory History => Details.Get("history") switch { "push" => QueryHistory.Push, "replace" => QueryHistory.Replace, _ => QueryHistory.Auto };

    /// <summary>Whether <see cref="From"/> came from a form without script.</summary>
    public bool IsFromPlainForm => Kind == StepKind.Load && From is not null;

    public static Step Of(HttpRequest request)
    {
        var query = request.QueryString.Value is { Length: > 0 } given ? given : "?";
        var isRead = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        var current = request.Headers[Protocol.CurrentUrl].ToString();
        var kind = request.Headers[Protocol.Request].ToString() switch
        {
            "link" when isRead => StepKind.Link,
            "edit" when isRead => StepKind.Edit,
            "restore" when isRead => StepKind.Restore,
            "post" when !isRead && QueryOnThisPage(request, current) is not null => StepKind.Post,
            _ => StepKind.Load,
        };

        var sender = isRead ? null : QueryOnThisPage(request, current) ?? QueryOnThisPage(request, request.Headers.Referer.ToString());
        if (kind == StepKind.Load)
        {
            var from = isRead && query.Contains(ReservedKeys.From, StringComparison.Ordinal) ? QueryPairs.Read(query).Get(ReservedKeys.From) : null;
            return new(kind, query, from, "", NoDetails) { Sender = sender };
        }

        return new(kind, query, QueryOnThisPage(request, current), FragmentOf(current), PairsIn(request, Protocol.Step))
        {
            Sender = sender,
            Extra = PairsIn(request, Protocol.Extra),
        };
    }

    /// <summary>The request's path, without the handler that a post or the app's own request names in a route such as <c>{handler?}</c>.</summary>
    public static PathString PagePath(HttpRequest request)
    {
        var path = request.PathBase + request.Path;
        return request.RouteValues[ReservedKeys.Handler] is string handler
            && (!HttpMethods.IsGet(request.Method) || IsAppsOwn(request))
            && path.Value!.EndsWith("/" + handler, StringComparison.Ordinal)
            ? new(path.Value[..^(handler.Length + 1)])
            : path;
    }

    /// <summary>Whether the app's own markup made this request through htmx, for something other than the page.</summary>
    public static bool IsAppsOwn(HttpRequest request) => request.Headers is var headers && headers.ContainsKey("HX-Request")
        && !headers.ContainsKey(Protocol.Request) && !headers.ContainsKey("HX-Boosted") && !headers.ContainsKey("HX-History-Restore-Request");

    /// <summary>The path of a whole URL, or of one that starts with its path.</summary>
    public static ReadOnlySpan<char> PathOf(string url)
    {
        var path = UrlParts.Split(url).Path;
        if (path.IndexOf("://") is >= 0 and var scheme && !path[..scheme].Contains('/'))
        {
            path = path[(scheme + 3)..];
            path = path.IndexOf('/') is >= 0 and var start ? path[start..] : "/";
        }

        return path;
    }

    private static QueryPairs PairsIn(HttpRequest request, string header) =>
        request.Headers[header].ToString() is { Length: > 0 } text ? QueryPairs.Decode(text) : NoDetails;

    /// <summary>A URL's query, with its <c>?</c>, if its path is the request's.</summary>
    private static string? QueryOnThisPage(HttpRequest request, string url)
    {
        var path = PathOf(url);
        var own = PagePath(request).Value.AsSpan().TrimEnd('/');
        var isSame = path is ['/', ..] && (path.Contains('%') ? Uri.UnescapeDataString(path) : path).TrimEnd('/')
            .Equals(own.Contains('%') ? Uri.UnescapeDataString(own) : own, StringComparison.OrdinalIgnoreCase);
        return isSame ? string.Concat("?", UrlParts.Split(url).Query) : null;
    }

    /// <summary>Browsers send a fragment as printable ASCII. Anything else could not stand in a header.</summary>
    private static string FragmentOf(string url) => UrlParts.Split(url).Fragment is var fragment && !fragment.ContainsAnyExceptInRange('!', '~') ? fragment.ToString() : "";
}
