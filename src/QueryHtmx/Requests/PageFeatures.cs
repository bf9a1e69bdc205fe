using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>Keeps a value for one endpoint of a request. An error page that runs in the same request starts afresh.</summary>
internal static class PageFeatures
{
    public static T? GetForPage<T>(this HttpContext context)
        where T : class
    {
        var slot = context.Features.Get<Slot<T>>();
        return slot is not null && slot.Endpoint == context.GetEndpoint() ? slot.Value : null;
    }

    public static T SetForPage<T>(this HttpContext context, T value)
        where T : class
    {
        context.Features.Set(new Slot<T>(context.GetEndpoint(), value));
        return value;
    }

    private sealed record Slot<T>(Endpoint? Endpoint, T Value);
}
