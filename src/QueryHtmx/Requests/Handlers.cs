using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace QueryHtmx;

/// <summary>The named handlers of a Razor page, as they appear in URLs.</summary>
internal static class Handlers
{
    /// <summary>The handler that a route such as <c>{handler?}</c> has found in the path.</summary>
    public static string? InPathOf(HttpRequest request) => request.RouteValues[ReservedKeys.Handler] as string;

    public static bool CanBeInPath(HttpContext context) =>
        (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.GetParameter(ReservedKeys.Handler) is not null;

    /// <summary>Whether the page has this handler, but not for GET. A GET that names it shows the page itself.</summary>
    public static bool IsOnlyForPosts(HttpContext context, string? name)
    {
        if (name is null || context.GetEndpoint()?.Metadata.GetMetadata<CompiledPageActionDescriptor>() is not { } page)
        {
            return false;
        }

        var named = page.HandlerMethods.Where(handler => name.Equals(handler.Name, StringComparison.OrdinalIgnoreCase));
        return named.Any() && !named.Any(handler => HttpMethods.IsGet(handler.HttpMethod));
    }

    /// <summary>The path without its last segment, if that is the handler.</summary>
    public static PathString CutFrom(PathString path, string? handler)
    {
        var text = path.Value?.TrimEnd('/') ?? "";
        var endsInHandler = handler is not null && text.EndsWith("/" + handler, StringComparison.OrdinalIgnoreCase);
        return endsInHandler ? new(text[..text.LastIndexOf('/')]) : path;
    }
}
