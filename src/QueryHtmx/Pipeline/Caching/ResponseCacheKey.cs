using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>
/// Makes the response caching middleware tell addresses apart. Its own key ignores the query. With VaryByQueryKeys, it
/// still ignores the order of a repeated key, the case of a path value and the path before a rewrite. It does honour
/// <c>Vary</c>, so the address goes into a request header.
/// </summary>
internal sealed class ResponseCacheKey
{
    private const string Header = "Query-Address";

    /// <summary>Until a query page has met that middleware, no request pays for the header.</summary>
    private volatile bool _isNeeded;

    /// <summary>To be called before the cache looks for a response.</summary>
    public void AddToRequest(HttpContext context)
    {
        if (_isNeeded)
        {
            var arrival = Arrival.Of(context);
            context.Request.Headers[Header] = arrival.Path + arrival.Query;
        }
    }

    /// <summary>To be called before the cache stores a response.</summary>
    public void AddToResponse(HttpContext context)
    {
        _isNeeded = true;
        AddToRequest(context);
        context.Response.Headers.AppendCommaSeparatedValues("Vary", Header);
    }
}
