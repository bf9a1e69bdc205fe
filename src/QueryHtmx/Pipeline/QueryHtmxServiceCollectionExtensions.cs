using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection.Extensions;
using QueryHtmx;

// The framework's namespace, as for its own Add methods, so that Program.cs needs no using.
namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Sets QueryHtmx up.</summary>
public static class QueryHtmxServiceCollectionExtensions
{
    /// <summary>Makes <see cref="BindQueryAttribute"/> and the tag helpers work, in Razor Pages, MVC and minimal APIs.</summary>
    public static IServiceCollection AddQueryHtmx(this IServiceCollection services, Action<QueryHtmxOptions>? configure = null)
    {
        services.Configure(configure ?? (_ => { }));
        if (services.Any(service => service.ServiceType == typeof(QueryServices)))
        {
            return services;
        }

        services.AddHttpContextAccessor();
        services.AddSingleton<QueryServices>();
        services.AddSingleton<ResponseCacheKey>();
        services.AddSingleton(typeof(QueryState<>));
        services.Configure<RazorPagesOptions>(pages => pages.Conventions.Add(new BindQueryConvention()));
        services.Configure<MvcOptions>(mvc => mvc.Conventions.Add(new BindQueryConvention()));
        services.PostConfigure<OutputCacheOptions>(cache => cache.AddBasePolicy(new RequestKeyPolicy()));
        services.AddTransient<IStartupFilter, QueryMiddleware>();
        services.AddTransient<IStartupFilter, RouteCheck>();
        services.TryAddEnumerable(ServiceDescriptor.Transient<IApiDescriptionProvider, QueryApiDescriptionProvider>());
        return services;
    }
}
