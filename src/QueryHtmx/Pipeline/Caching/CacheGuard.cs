using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx;

/// <summary>Keeps every cache between the page and the visitor from storing a response under a key that it does not fit.</summary>
internal static class CacheGuard
{
    public static void Apply(PageAddress address)
    {
        var context = address.Page.Context;
        context.Response.Headers.AppendCommaSeparatedValues("Vary", Protocol.Request);
        if (address.Page.Step.Kind != StepKind.Load)
        {
            // Its history header is this request's alone.
            context.Response.Headers.CacheControl = Protocol.NotCached;
        }

        if (context.Features.Get<IResponseCachingFeature>() is not null)
        {
            context.RequestServices.GetRequiredService<ResponseCacheKey>().AddToResponse(context);
        }

        if (context.Features.Get<IOutputCacheFeature>()?.Context is { } outputCache && !QueryCachePolicy.Review(address))
        {
            RequestKeyPolicy.Review(outputCache, address.Page);
        }
    }
}
