using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>The path and query with which a request reached the app, before any middleware changed them.</summary>
internal sealed record Arrival(PathString Path, QueryString Query)
{
    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Original-For"];

    public static void Record(HttpContext context) =>
        context.Features.Set(new Arrival(context.Request.Path, context.Request.QueryString));

    public static Arrival Of(HttpContext context) =>
        context.Features.Get<Arrival>() ?? new(context.Request.Path, context.Request.QueryString);

    /// <summary>Whether the request has been rewritten to another path, in a way that links can go through again.</summary>
    public bool IsRewrittenIn(HttpRequest request)
    {
        var (arrived, present) = (Path.Value ?? "", request.Path.Value ?? "");
        var hasOnlyGainedBase = arrived.Length >= present.Length
            && (request.PathBase.Value + present).EndsWith(arrived, StringComparison.Ordinal);
        if (hasOnlyGainedBase)
        {
            return false;
        }

        // The prefix that was cut off may be a proxy's own, which the visitor has never seen.
        var mayBeProxysPrefix = arrived.EndsWith(present, StringComparison.Ordinal)
            && Array.Exists(ProxyHeaders, request.Headers.ContainsKey);
        return !mayBeProxysPrefix && PairsAddedIn(request) is not null;
    }

    /// <summary>What has been appended to the query. Null where it has been changed in any other way.</summary>
    public QueryPairs? PairsAddedIn(HttpRequest request)
    {
        var (arrived, present) = (QueryPairs.Read(Query.Value), QueryPairs.Read(request.QueryString.Value));
        return present.Take(arrived.Count).SequenceEqual(arrived) ? new(present.Skip(arrived.Count)) : null;
    }

    /// <summary>The path after that part of a base which it does not hold itself, such as a proxy's prefix.</summary>
    public PathString Under(PathString pathBase)
    {
        var text = pathBase.Value ?? "";
        for (var slash = text.IndexOf('/'); slash >= 0; slash = text.IndexOf('/', slash + 1))
        {
            if (Path.StartsWithSegments(new PathString(text[slash..])))
            {
                return new(text[..slash] + Path.Value);
            }
        }

        return pathBase + Path;
    }
}
