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

/// <summary>
/// What the browser says about a request. It is the client's word, so nothing here throws or is trusted with a host or
/// a path.
/// </summary>
internal sealed class Step
{
    private static readonly QueryPairs NoPairs = QueryPairs.Read(null);

    private readonly QueryPairs _details = NoPairs;

    public Step(HttpContext context)
    {
        var request = context.Request;
        Location = new(context);
        Query = Location.Query == "" ? "?" : Location.Query;

        var current = Location.QueryOf(request.CurrentUrl);
        Kind = Location.IsErrorPage ? StepKind.Load : KindOf(request, isFromThisPage: current is not null);
        Sender = request.IsRead ? null : current ?? Location.QueryOf(request.Headers.Referer.ToString());
        if (Kind != StepKind.Load)
        {
            (From, Fragment) = (current, FragmentOf(request.CurrentUrl));
            (_details, Extra) = (PairsIn(request, Protocol.Step), PairsIn(request, Protocol.Extra));
        }
        else if (request.IsRead && Query.Contains(ReservedKeys.From, StringComparison.Ordinal))
        {
            From = QueryPairs.Read(Query).Get(ReservedKeys.From);
        }
    }

    public PageLocation Location { get; }

    public StepKind Kind { get; }

    /// <summary>The query that is asked for, with its <c>?</c>.</summary>
    public string Query { get; }

    /// <summary>The query that the page showed before, where that is known.</summary>
    public string? From { get; }

    /// <summary>The query of the page that a post was sent from, if that is this page.</summary>
    public string? Sender { get; }

    public string Fragment { get; } = "";

    /// <summary>The keys that htmx has added to the request, as for <c>hx-vals</c>. They are no part of the address.</summary>
    public QueryPairs Extra { get; } = NoPairs;

    /// <summary>The pairs of the boxes that search choices. They are no part of the address either.</summary>
    public QueryPairs Sought => field ??= Query.Contains(ReservedKeys.Find, StringComparison.Ordinal)
        ? new(
            QueryPairs.Read(Query)
                .Where(pair => pair.Key.StartsWith(ReservedKeys.Find, StringComparison.Ordinal) && pair.Value != ""))
        : NoPairs;

    /// <summary>Whether the response may leave out the layout.</summary>
    public bool WantsRegions => Kind != StepKind.Load && _details.Get("whole") is null;

    /// <summary>The keys that an edit sets.</summary>
    public IReadOnlyList<string> SetKeys => _details.GetAll("set");

    /// <summary>The key whose earlier edit made the current history entry, where this edit continues it.</summary>
    public string? ContinuedKey => _details.Get("continues");

    /// <summary>The link's or form's own choice.</summary>
    public QueryHistory History => _details.Get("history") switch
    {
        "push" => QueryHistory.Push,
        "replace" => QueryHistory.Replace,
        _ => QueryHistory.Auto,
    };

    /// <summary>Whether <see cref="From"/> came from a form without script.</summary>
    public bool IsFromPlainForm => Kind == StepKind.Load && From is not null;

    private static StepKind KindOf(HttpRequest request, bool isFromThisPage) =>
        request.Headers[Protocol.Request].ToString() switch
        {
            "link" when request.IsRead => StepKind.Link,
            "edit" when request.IsRead => StepKind.Edit,
            "restore" when request.IsRead => StepKind.Restore,
            "post" when !request.IsRead && isFromThisPage => StepKind.Post,
            _ => StepKind.Load,
        };

    private static QueryPairs PairsIn(HttpRequest request, string header) =>
        request.Headers[header].ToString() is { Length: > 0 } text ? QueryPairs.Decode(text) : NoPairs;

    /// <summary>Browsers send a fragment as printable ASCII. Anything else could not stand in a header.</summary>
    private static string FragmentOf(string url)
    {
        var fragment = UrlParts.Split(url).Fragment;
        return fragment.ContainsAnyExceptInRange('!', '~') ? "" : fragment.ToString();
    }
}
