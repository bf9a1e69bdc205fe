using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;

namespace QueryHtmx;

/// <summary>
/// Runs beside whatever policy the app has given a query page, and turns no caching on. It adds the exact request to
/// the key, so that a page's links go only to visitors at its address, and a step is never answered with a page.
/// </summary>
internal sealed class RequestKeyPolicy : IOutputCachePolicy
{
    public const string Name = "query-request";

    /// <summary>Called once the handler has run, where <see cref="QueryCachePolicy"/> is not in charge.</summary>
    public static void Review(OutputCacheContext cache, PageState page)
    {
        var isKeyed = cache.CacheVaryByRules.VaryByValues.ContainsKey(Name);
        if (!isKeyed && cache is { EnableOutputCaching: true, AllowCacheStorage: true } && !page.Step.Location.IsErrorPage)
        {
            page.Services.Logger.CacheTooEarly(page.Step.Location.Path, "UseRouting");
        }

        cache.AllowCacheStorage &= isKeyed && page.Step.Kind == StepKind.Load;
    }

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;
        if (http.GetEndpoint()?.Metadata.GetMetadata<BindQueryFilter>() is not null && !QueryCachePolicy.IsInCharge(http))
        {
            var (request, arrival) = (http.Request, Arrival.Of(http));
            var sender = request.IsMarked ? "step" : $"{request.IsFromHtmx} {request.IsAppsOwn}";
            context.CacheVaryByRules.VaryByValues[Name] = $"{sender} {arrival.Path}{request.QueryString}";
        }

        return default;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        // Whatever answered it, as a minimal API or an error page may have, its key stands for many steps.
        context.AllowCacheStorage &= !context.HttpContext.Request.IsMarked || QueryCachePolicy.IsInCharge(context.HttpContext);
        return default;
    }
}
