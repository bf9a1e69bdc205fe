using Microsoft.AspNetCore.OutputCaching;

namespace QueryHtmx;

/// <summary>Output caching for query pages.</summary>
public static class QueryOutputCacheExtensions
{
    /// <summary>
    /// Keys entries by the tidy address and the kind of response. A response with foreign keys, rejected text or an
    /// antiforgery token is never stored, and push or replace is decided for each request, on a hit too.
    /// </summary>
    public static OutputCachePolicyBuilder VaryByQueryState(this OutputCachePolicyBuilder policy) => policy.AddPolicy<QueryCachePolicy>();
}
