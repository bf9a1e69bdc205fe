using System.Collections.Concurrent;
using System.ComponentModel;
using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace QueryHtmx;

/// <summary>Binds a model that is a minimal API's parameter. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class QueryParameter
{
    private static readonly ConcurrentDictionary<ParameterInfo, BindingSite> Sites = [];

    /// <summary>Reads and validates the parameter.</summary>
    public static async ValueTask<T?> BindAsync<T>(HttpContext context, ParameterInfo parameter)
        where T : class, IQueryModel<T> => (T)(await PageState.Of(context).BindAsync(SiteOf<T>(parameter), handler: null)).Model;

    /// <summary>Describes the parameter to OpenAPI, and has the endpoint refuse what its handler must not see.</summary>
    public static void PopulateMetadata<T>(ParameterInfo parameter, EndpointBuilder builder)
        where T : class, IQueryModel<T>
    {
        // MVC asks its actions' parameters too, and has its own filter.
        if (!builder.Metadata.OfType<ActionDescriptor>().Any())
        {
            builder.Metadata.Add(SiteOf<T>(parameter));
            builder.FilterFactories.Add((_, next) => invocation => RefusalResult.For(PageState.Of(invocation.HttpContext)) is { } refusal ? new(refusal) : next(invocation));
        }
    }

    private static BindingSite SiteOf<T>(ParameterInfo parameter)
        where T : class, IQueryModel<T> =>
        Sites.GetOrAdd(parameter, static parameter => new BindingSite<T>(parameter.Name!, parameter.GetCustomAttribute<BindQueryAttribute>() ?? new()));
}
