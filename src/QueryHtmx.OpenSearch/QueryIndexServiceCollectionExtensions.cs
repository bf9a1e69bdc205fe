using Microsoft.Extensions.Logging;
using QueryHtmx;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds a search engine's index to an app.</summary>
public static class QueryIndexServiceCollectionExtensions
{
    /// <summary>
    /// Adds a <see cref="QueryIndex{TRow}"/>, which is also a keyed service under its name. It throws, with the mend,
    /// if an index cannot answer one of the lists.
    /// </summary>
    /// <param name="services">The app's services.</param>
    /// <param name="name">The index's name in the engine, such as <c>products</c>.</param>
    /// <param name="addresses">The engine's URL, with any user and password. Put commas between several nodes.</param>
    /// <param name="configure">Adds the lists, and sets any options.</param>
    /// <returns>The index's own HTTP client, for certificates, tokens and other handlers.</returns>
    public static IHttpClientBuilder AddQueryIndex<TRow>(
        this IServiceCollection services, string name, string addresses, Action<QueryIndexOptions<TRow>> configure)
    {
        ArgumentException.ThrowIfNullOrEmpty(addresses);
        var (nodes, options) = (EngineNode.AllIn(addresses), new QueryIndexOptions<TRow>());
        configure(options);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Shards);
        ArgumentOutOfRangeException.ThrowIfNegative(options.Replicas);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.Timeout, TimeSpan.Zero);
        var schema = options.Lists is []
            ? throw new ArgumentException("An index needs a list. Write index => index.Add(list).", nameof(configure))
            : new IndexSchema(options.Lists, options.Scope is { } scope ? new(scope) : null);

        var client = $"QueryHtmx.OpenSearch.{IndexNames.Checked(name)}";
        services.AddKeyedSingleton(name, (provider, _) =>
        {
            var cluster =
                new Cluster(nodes, () => provider.GetRequiredService<IHttpClientFactory>().CreateClient(client));
            var log = provider.GetRequiredService<ILoggerFactory>().CreateLogger("QueryHtmx");
            return new QueryIndex<TRow>(name, cluster, schema, options, log);
        });
        services.AddSingleton(provider => provider.GetRequiredKeyedService<QueryIndex<TRow>>(name));

        // The factory's own logger writes four lines for each request, and a page makes several.
        return services.AddHttpClient(client).RemoveAllLoggers();
    }
}
