using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;

namespace QueryHtmx;

/// <summary>
/// Where the visitor finds this request's page, and which other URLs are the same page. This is the one place that
/// knows of rewriting, named handlers, error pages and the PathBase.
/// </summary>
internal sealed class PageLocation
{
    private static readonly QueryPairs NoPairs = QueryPairs.Read(null);

    private readonly HttpContext _context;
    private readonly Arrival _arrival;
    private readonly PathString _pathBase;
    private readonly PathString _routed;
    private readonly string? _cutHandler;

    public PageLocation(HttpContext context)
    {
        var request = context.Request;
        (_context, _arrival) = (context, Arrival.Of(context));
        (_pathBase, _routed) = (request.PathBase, request.PathBase + request.Path);

        IsErrorPage = context.Features.Get<IStatusCodeReExecuteFeature>() is not null
            || context.Features.Get<IExceptionHandlerFeature>() is not null;
        var isRewritten = IsErrorPage || _arrival.IsRewrittenIn(request);
        Query = (isRewritten ? _arrival.Query : request.QueryString).Value ?? "";
        Given = isRewritten ? _arrival.PairsAddedIn(request) ?? QueryPairs.Read(request.QueryString.Value) : NoPairs;

        // A handler that a visitor can load is a page of its own.
        var handler = Handlers.InPathOf(request);
        var isLoadable = request.IsRead && !request.IsAppsOwn && !Handlers.IsOnlyForPosts(context, handler);
        _cutHandler = isLoadable ? null : handler;
        Path = PageAt(isRewritten ? _arrival.Under(_pathBase) : _routed);
    }

    /// <summary>The page's path in the address bar, ready for a link.</summary>
    public string Path { get; }

    /// <summary>The query as the visitor sent it. It is empty or starts with <c>?</c>.</summary>
    public string Query { get; }

    /// <summary>The pairs that a rewrite has added. They come with the path, so they are the page's defaults.</summary>
    public QueryPairs Given { get; }

    /// <summary>Whether the page runs in place of one that failed or was not found.</summary>
    public bool IsErrorPage { get; }

    /// <summary>The path that ASP.NET's own helpers, such as <c>Url.Page</c>, write for this page.</summary>
    public string Route => field ??= Generate() ?? Path;

    /// <summary>Whether the URL names a handler that only takes posts, as the way back from a login page does.</summary>
    public bool NamesPostHandler => Handlers.IsOnlyForPosts(
        _context, Handlers.InPathOf(_context.Request) ?? QueryPairs.Read(Query).Get(ReservedKeys.Handler));

    /// <summary>The handler that a GET names in its query, unless the page itself is shown in its place.</summary>
    public string? ShownHandler =>
        _context.Request.IsRead && Query.Contains(ReservedKeys.Handler, StringComparison.OrdinalIgnoreCase) && !NamesPostHandler
            ? QueryPairs.Read(Query).Get(ReservedKeys.Handler)
            : null;

    /// <summary>The values that the route has found in the path, such as an id or a name.</summary>
    private IEnumerable<string> PathValues => _context.GetEndpoint() is RouteEndpoint { RoutePattern: var pattern }
        ? pattern.Parameters
            .Where(parameter => parameter.Name != ReservedKeys.Handler)
            .Where(parameter => !pattern.RequiredValues.ContainsKey(parameter.Name))
            .Select(parameter => _context.GetRouteValue(parameter.Name))
            .OfType<string>()
        : [];

    /// <summary>Whether a URL shows this page, whatever its query.</summary>
    public bool Is(string url)
    {
        var path = Paths.Of(url);
        return path != "" && (IsAt(path) || IsAt(WithoutPostHandler(path)));
    }

    /// <summary>A URL's query, with its <c>?</c>, if the URL shows this page.</summary>
    public string? QueryOf(string url) => Is(url) ? string.Concat("?", UrlParts.Split(url).Query) : null;

    /// <summary>Whether going from one URL to another changes only the query.</summary>
    public bool StaysOnPage(string from, string to)
    {
        var (before, after) = (Paths.Of(from), Paths.Of(to));
        if (!Paths.AreSame(before, after) && !(Is(from) && Is(to)))
        {
            return false;
        }

        // Routing ignores case, but to the page Bob and bob are two values.
        static bool Holds(string path, string value) =>
            Uri.UnescapeDataString(path).Contains(value, StringComparison.Ordinal);
        return PathValues.All(value => Holds(before, value) == Holds(after, value));
    }

    /// <summary>Whether a URL is the one that was requested, with its handler and its query.</summary>
    public bool IsRequest(string url)
    {
        var path = Paths.Of(url);
        var query = _context.Request.QueryString.Value.AsSpan().TrimStart('?');
        return UrlParts.Split(url).Query.SequenceEqual(query)
            && (Paths.AreSame(path, _routed) || Paths.AreSame(path, _arrival.Under(_pathBase)));
    }

    private bool IsAt(string? path)
    {
        if (Paths.AreSame(path, Path) || Paths.AreSame(path, PageAt(_arrival.Under(_pathBase))))
        {
            return true;
        }

        var isSameWithoutRewrite = path is not null && Given.Count == 0 && !IsErrorPage;
        return isSameWithoutRewrite && (Paths.AreSame(path, PageAt(_routed)) || Paths.AreSame(path, Route));
    }

    private string PageAt(PathString path) => Paths.OnThisHost(Paths.Encode(Handlers.CutFrom(path, _cutHandler)));

    /// <summary>After a post without script, the address bar holds the handler.</summary>
    private string? WithoutPostHandler(string path)
    {
        var slash = path.TrimEnd('/').LastIndexOf('/');
        var hasOne = slash >= 0 && Handlers.CanBeInPath(_context)
            && Handlers.IsOnlyForPosts(_context, path[slash..].Trim('/'));
        return hasOne ? path[..(slash + 1)] : null;
    }

    private string? Generate()
    {
        if (IsErrorPage || _context.GetEndpoint()?.Metadata.GetMetadata<ActionDescriptor>() is null)
        {
            return null;
        }

        var values = new RouteValueDictionary(_context.Request.RouteValues);
        if (_cutHandler is not null)
        {
            values.Remove(ReservedKeys.Handler);
        }

        var path = QueryServices.Of(_context).Links.GetPathByRouteValues(routeName: null, values, _pathBase);
        return path is null || path.Contains('?', StringComparison.Ordinal) ? null : Paths.OnThisHost(path);
    }
}
