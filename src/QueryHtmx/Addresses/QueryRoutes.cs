using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace QueryHtmx;

/// <summary>Asks ASP.NET's routing for the path of a model's page, with the model's path values in it.</summary>
internal static class QueryRoutes
{
    public static bool HasRoute(QuerySchema schema) =>
        schema.Options.Page is not null || schema.Options.RouteName is not null;

    /// <summary>Whether an endpoint is the page or route that a model names.</summary>
    public static bool IsNamedBy(QuerySchema schema, RouteEndpoint endpoint)
    {
        static bool Same(string? x, string? y) => string.Equals(x ?? "", y ?? "", StringComparison.OrdinalIgnoreCase);

        var options = schema.Options;
        if (options.Page is null)
        {
            return Same(endpoint.Metadata.GetMetadata<IRouteNameMetadata>()?.RouteName, options.RouteName);
        }

        return endpoint.Metadata.GetMetadata<PageActionDescriptor>() is { } page
            && Same(page.ViewEnginePath, options.Page)
            && Same(page.AreaName, options.Area);
    }

    public static string PathOfItsPage(PageState page, QuerySchema schema, object model)
    {
        if (!HasRoute(schema))
        {
            throw new InvalidOperationException(
                $"This page does not write {schema.ModelType.Name}, and the model names no page. "
                + "Add a [BindQuery] property of that type here, or [QueryModel(Page = \"/Its/Page\")] to the model.");
        }

        var options = schema.Options;
        RouteValueDictionary values = options.Page is null ? [] : new() { ["page"] = options.Page, ["area"] = options.Area };
        return PathOf(page, schema, model, values);
    }

    public static string PathOnThisPage(PageState page, QuerySchema schema, object model)
    {
        var values = new RouteValueDictionary(page.Context.Request.RouteValues);
        values.Remove(ReservedKeys.Handler);
        return PathOf(page, schema, model, values);
    }

    private static string PathOf(PageState page, QuerySchema schema, object model, RouteValueDictionary values)
    {
        foreach (var field in schema.PathFields)
        {
            var texts = field.TextsIn(model);
            var text = field.Shape == FieldShape.List ? ItemSeparator.Slash.Join(texts) : texts.FirstOrDefault();
            values[field.Key] = string.IsNullOrEmpty(text) ? null : text;
        }

        var pathBase = page.Context.Request.PathBase;
        string? Generate(LinkOptions? options) =>
            page.Services.Links.GetPathByRouteValues(schema.Options.RouteName, values, pathBase, options: options);

        var path = Generate(options: null);
        if (path is null || path.Contains('?', StringComparison.Ordinal))
        {
            var given = string.Join(", ", values.Select(value => $"{value.Key} = '{value.Value}'"));
            throw new InvalidOperationException(
                $"No route fits {schema.ModelType.Name} with {given}. Give each InPath property a parameter in the "
                + "page's @page route, and a value that meets its constraints.");
        }

        // The app's style of URLs must not change a value.
        var style = page.Services.Routing;
        if (schema.PathFields.Length > 0 && (style.LowercaseUrls || style.AppendTrailingSlash))
        {
            var exact = Generate(new() { LowercaseUrls = false, AppendTrailingSlash = false })!;
            var texts = schema.PathFields.Select(field => values[field.Key]).OfType<string>();
            path = WithExactValues(path, exact, texts);
            path = path.EndsWith('/') && !exact.EndsWith('/') && HasCatchAll(page, schema) ? path[..^1] : path;
        }

        // A slash within a segment has been escaped twice, and ASP.NET leaves it escaped when it reads the path.
        if (Array.Exists(schema.PathFields, field => field.Shape == FieldShape.List))
        {
            path = path.Replace("%252F", "%2F", StringComparison.Ordinal);
        }

        // Under a PathBase, ASP.NET leaves the slash off the root page, which the page's own address has.
        return Paths.OnThisHost(path == pathBase.ToUriComponent() ? path + "/" : path);
    }

    /// <summary>Takes the segments that hold a value from the exact path, and the others from the styled one.</summary>
    private static string WithExactValues(string styled, string exact, IEnumerable<string> values)
    {
        var pieces = values.SelectMany(value => value.Split('/', StringSplitOptions.RemoveEmptyEntries)).ToList();
        var segments = styled.Split('/');
        foreach (var (index, segment) in exact.Split('/').Take(segments.Length).Index())
        {
            var words = Uri.UnescapeDataString(segment);
            var holdsValue = pieces.Exists(piece =>
                words.Contains(piece, StringComparison.Ordinal)
                && !Uri.UnescapeDataString(segments[index]).Contains(piece, StringComparison.Ordinal));
            segments[index] = holdsValue ? segment : segments[index];
        }

        return string.Join('/', segments);
    }

    /// <summary>A catch-all parameter would take a trailing slash for part of its value.</summary>
    private static bool HasCatchAll(PageState page, QuerySchema schema)
    {
        var endpoints = HasRoute(schema)
            ? page.Services.Endpoints.OfType<RouteEndpoint>().Where(endpoint => IsNamedBy(schema, endpoint))
            : new[] { page.Context.GetEndpoint() }.OfType<RouteEndpoint>();
        return endpoints.Any(endpoint => endpoint.RoutePattern.Parameters is [.., { IsCatchAll: true }]);
    }
}
