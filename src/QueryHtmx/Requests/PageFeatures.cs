using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>
/// Keeps values for one endpoint of a request. An error page that runs in the same request starts afresh. They share one
/// feature, since each tag helper looks here, and each new feature empties the request's cache of the others.
/// </summary>
internal static class PageFeatures
{
    public static T? GetForPage<T>(this HttpContext context)
        where T : class
    {
        var values = ValuesOf(context);
        for (var index = (values?.Count ?? 0) - 1; index >= 0; index--)
        {
            if (values![index] is T value)
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>It hides any earlier value of its type.</summary>
    public static T SetForPage<T>(this HttpContext context, T value)
        where T : class
    {
        var values = ValuesOf(context);
        if (values is null)
        {
            values = [];
            context.Features.Set(new Feature(context.GetEndpoint(), values));
        }

        values.Add(value);
        return value;
    }

    private static List<object>? ValuesOf(HttpContext context) =>
        context.Features[typeof(Feature)] is Feature feature && feature.Endpoint == context.GetEndpoint() ? feature.Values : null;

    private sealed record Feature(Endpoint? Endpoint, List<object> Values);
}
