using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx;

/// <summary>Stops the app from starting while a model names a page or a path parameter that does not exist.</summary>
internal sealed class RouteCheck(IWebHostEnvironment environment) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        next(app);
        var endpoints = app.ApplicationServices.GetRequiredService<EndpointDataSource>();
        var mistakes = RoutedModels(app.ApplicationServices).Select(schema => Mistake(schema, [.. endpoints.Endpoints.OfType<RouteEndpoint>()])).OfType<string>().ToList();
        if (mistakes.Count > 0)
        {
            throw new InvalidOperationException(string.Join(Environment.NewLine, mistakes));
        }
    };

    private static string? Mistake(QuerySchema schema, RouteEndpoint[] endpoints)
    {
        var (options, model) = (schema.Options, schema.ModelType.Name);
        var found = Array.FindAll(endpoints, endpoint => QueryRoutes.IsNamedBy(schema, endpoint));
        var target = options.Page is null ? $"the route '{options.RouteName}'" : $"the page '{options.Page}'{(options.Area is null ? "" : $" in the area '{options.Area}'")}";
        if (found.Length == 0)
        {
            var pages = endpoints.Select(endpoint => endpoint.Metadata.GetMetadata<PageActionDescriptor>()?.ViewEnginePath).OfType<string>().Distinct().Order(StringComparer.Ordinal);
            return $"{model} names {target}, which does not exist. Correct its [QueryModel]. The pages are: {string.Join(", ", pages)}.";
        }

        bool TakesSegments(QueryField field) =>
            Array.Exists(found, endpoint => endpoint.RoutePattern.GetParameter(field.Key) is { IsCatchAll: true, EncodeSlashes: false });
        if (Array.Find(schema.PathFields, field => field.Shape == FieldShape.List && !TakesSegments(field)) is { } list)
        {
            return $"{model}.{list.Property.Name} is a list of segments, but {target} has no catch-all for it. End its route with {{**{list.Key}}}.";
        }

        return Array.Find(schema.PathFields, field => !Array.Exists(found, endpoint => endpoint.RoutePattern.GetParameter(field.Key) is not null)) is { } missing
            ? $"{model}.{missing.Property.Name} is InPath, but {target} has no such parameter. Add {{{missing.Key}}} to its route."
            : null;
    }

    private static bool UsesCore(Assembly assembly) => Array.Exists(assembly.GetReferencedAssemblies(), name => name.Name == typeof(QuerySchema).Assembly.GetName().Name);

    private static Assembly? TryLoad(AssemblyName name)
    {
        try
        {
            return name.Name?.Split('.')[0] is "System" or "Microsoft" ? null : Assembly.Load(name);
        }
        catch (IOException)
        {
            // A reference that is not deployed holds no model that the app could use.
            return null;
        }
    }

    /// <summary>The models of the app, of its Razor libraries, and of the libraries that those reference.</summary>
    private IEnumerable<QuerySchema> RoutedModels(IServiceProvider services)
    {
        var parts = services.GetService<ApplicationPartManager>()?.ApplicationParts.OfType<AssemblyPart>().Select(part => part.Assembly) ?? [];
        var roots = parts.Append(TryLoad(new AssemblyName(environment.ApplicationName))).OfType<Assembly>().ToList();
        return roots.Concat(roots.SelectMany(root => root.GetReferencedAssemblies()).Select(TryLoad).OfType<Assembly>()).Distinct().Where(UsesCore)
            .SelectMany(assembly => assembly.GetTypes())
            .Where(type => type.GetCustomAttribute<QueryModelAttribute>() is { Page: not null } or { RouteName: not null })
            .Select(BindingSite.SchemaOf);
    }
}
