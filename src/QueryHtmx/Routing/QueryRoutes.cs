using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace QueryHtmx;

/// <summary>Finds where a model's link leads: to this page if it binds the model, else to the page that the model names.</summary>
internal static class QueryRoutes
{
    public static bool HasRoute(QuerySchema schema) => schema.Options.Page is not null || schema.Options.RouteName is not null;

    public static string UrlFor(HttpContext context, IQueryModel model, string? prefix)
    {
        var page = PageState.Of(context);
        var written = page.Bindings.Where(binding => binding.IsWritten).ToList();
        var binding = written.Find(binding => prefix is null && ReferenceEquals(binding.Model, model)) ?? written.Matching(model.Schema.ModelType, prefix);

        // An MVC action that takes a post has an address of its own, which shows nothing.
        var showsModel = HttpMethods.IsGet(context.Request.Method) || context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is not null;
        return binding is not null && (showsModel || !HasRoute(model.Schema)) ? page.Address.With(binding, model) : UrlOnItsPage(page, model, prefix);
    }

    public static string UrlOnItsPage(PageState page, IQueryModel model, string? prefix = null)
    {
        var frame = QueryFrame.Of(model, null, prefix is null ? null : new() { Prefix = prefix });
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]);
        writer.Verbatim(PathOfItsPage(page, frame.Schema, model));
        frame.Write(ref writer, model);
        if (page.Services.Options.CrossPageKeys.Count > 0)
        {
            // The model's own value wins over the one that follows, unless it is only the default.
            var own = QueryPairs.Read(frame.Write(model));
            new QueryPairs(page.Address.CrossPagePairsOf(page.Address.ValidQuery).Where(pair => own.Get(pair.Key) is null)).WriteTo(ref writer);
        }

        return page.Address.Checked(writer.Finish());
    }

    public static string PathOfItsPage(PageState page, QuerySchema schema, object model)
    {
        var (options, pathBase) = (schema.Options, page.Context.Request.PathBase);
        if (!HasRoute(schema))
        {
            throw new InvalidOperationException(
                $"This page does not write {schema.ModelType.Name}, and the model names no page. Add a [BindQuery] property of that type here, or [QueryModel(Page = \"/Its/Page\")] to the model.");
        }

        var values = WithPathValues(options.Page is null ? [] : new RouteValueDictionary { ["page"] = options.Page, ["area"] = options.Area }, schema, model);
        return Checked(page.Services.Links.GetPathByRouteValues(options.RouteName, values, pathBase), pathBase, schema, values);
    }

    public static string PathOnThisPage(PageState page, QuerySchema schema, object model)
    {
        var request = page.Context.Request;
        var values = WithPathValues(new RouteValueDictionary(request.RouteValues), schema, model);
        values.Remove(ReservedKeys.Handler);
        return Checked(page.Services.Links.GetPathByRouteValues(schema.Options.RouteName, values, request.PathBase), request.PathBase, schema, values);
    }

    private static RouteValueDictionary WithPathValues(RouteValueDictionary values, QuerySchema schema, object model)
    {
        foreach (var field in schema.PathFields)
        {
            values[field.Key] = field.Scalar!.Write(field.ValueIn(model)) is { Length: > 0 } text ? text : null;
        }

        return values;
    }

    // Under a PathBase, ASP.NET leaves the slash off the root page, which the page's own address has.
    private static string Checked(string? path, PathString pathBase, QuerySchema schema, RouteValueDictionary values) => path is not null && !path.Contains('?', StringComparison.Ordinal)
        ? OnThisHost(path == pathBase.ToUriComponent() ? path + "/" : path)
        : throw new InvalidOperationException(
            $"No route fits {schema.ModelType.Name} with {string.Join(", ", values.Select(value => $"{value.Key} = '{value.Value}'"))}. Give each InPath property a parameter in the page's @page route, and a value that meets its constraints.");

    /// <summary>A path that begins with two slashes would name a host. With a dot segment before it, it is the same path on this one.</summary>
    public static string OnThisHost(string path) => path switch
    {
        "" => "/",
        ['/', '/', ..] => "/." + path,
        _ => path,
    };
}
