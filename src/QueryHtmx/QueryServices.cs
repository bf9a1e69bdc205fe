using System.Collections.Concurrent;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.DataAnnotations;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace QueryHtmx;

/// <summary>What every request needs from the app, resolved once.</summary>
internal sealed class QueryServices(
    IOptions<QueryHtmxOptions> options,
    IOptions<MvcDataAnnotationsLocalizationOptions> localization,
    ILoggerFactory loggers,
    IHostEnvironment environment,
    LinkGenerator links,
    IOptions<RouteOptions> routing,
    EndpointDataSource endpoints,
    IWebHostEnvironment? webHost = null,
    IStringLocalizerFactory? localizers = null)
{
    public const string ScriptPath = "_content/QueryHtmx/query-htmx.js";

    private readonly Lazy<string> _build = new(() => BuildStamp.Of(webHost));
    private readonly Lazy<string?> _scriptRoute = new(() => FingerprintedRouteOf(ScriptPath, endpoints));
    private readonly ConcurrentDictionary<(Type Model, string? Prefix), QueryOptions> _readOptions = [];

    public QueryHtmxOptions Options { get; } = options.Value;

    public ILogger Logger { get; } = loggers.CreateLogger("QueryHtmx");

    public bool IsDevelopment { get; } = environment.IsDevelopment();

    public string Build => _build.Value;

    /// <summary>The script's route under <c>MapStaticAssets</c>, which browsers may keep for good.</summary>
    public string? ScriptRoute => _scriptRoute.Value;

    public LinkGenerator Links => links;

    public RouteOptions Routing => routing.Value;

    public IReadOnlyList<Endpoint> Endpoints => endpoints.Endpoints;

    public static QueryServices Of(HttpContext context) => context.RequestServices.GetService<QueryServices>()
        ?? throw new InvalidOperationException("QueryHtmx is not set up. Call builder.Services.AddQueryHtmx() in Program.cs.");

    /// <summary>Messages are translated by the localizer that MVC uses for the same model's DataAnnotations.</summary>
    public QueryOptions OptionsFor(Type model, string? prefix) => _readOptions.GetOrAdd(
        (model, prefix),
        static (key, services) => new()
        {
            Prefix = key.Prefix,
            Limits = services.Options.Limits,
            Localize = services.Localizer(key.Model),
            OnException = exception => services.Logger.RuleThrew(exception, key.Model.Name),
        },
        this);

    public Func<string, string>? Localizer(Type model) =>
        localizers is not null && localization.Value.DataAnnotationLocalizerProvider?.Invoke(model, localizers) is { } localizer ? text => localizer[text] : null;

    private static string? FingerprintedRouteOf(string path, EndpointDataSource endpoints) => endpoints.Endpoints
        .Select(endpoint => endpoint.Metadata.GetMetadata<StaticAssetDescriptor>())
        .FirstOrDefault(asset => asset?.Properties.Any(property => property.Name == "label" && property.Value == path) == true)
        ?.Route;
}
