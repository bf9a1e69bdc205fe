using System.Collections.Concurrent;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace QueryHtmx.Tests;

/// <summary>Indexes under one new name, in the OpenSearch that build/with-opensearch.sh starts.</summary>
internal sealed class Engine : ILoggerProvider, ILogger, IAsyncDisposable
{
    private static readonly HttpClient Direct = new();

    public string Address { get; } = TestServers.OpenSearch;

    public string Name { get; } = $"test-{Guid.NewGuid():N}";

    public ConcurrentQueue<string> Warnings { get; } = [];

    /// <summary>Runs before each request goes to the engine, and may hold it up or fail it.</summary>
    public Func<HttpRequestMessage, Task> Before { get; set; } = _ => Task.CompletedTask;

    /// <summary>Several shards, so that a count which is right on one alone is not enough.</summary>
    public QueryIndex<TRow> Open<TRow>(
        Action<QueryIndexOptions<TRow>> configure, string? address = null, Action<IHttpClientBuilder>? client = null)
    {
        var services = new ServiceCollection().AddLogging(logging => logging.AddProvider(this));
        var http = services.AddQueryIndex<TRow>(Name, address ?? Address, index =>
        {
            (index.Shards, index.Timeout) = (3, TimeSpan.FromMinutes(1));
            configure(index);
        });
        http.AddHttpMessageHandler(() => new Gate(this));
        client?.Invoke(http);
        return services.BuildServiceProvider().GetRequiredService<QueryIndex<TRow>>();
    }

    public async Task<QueryIndex<TRow>> BuildAsync<TRow>(
        IQueryable<TRow> source, Action<QueryIndexOptions<TRow>> configure)
    {
        var index = Open(configure);
        await index.RebuildAsync(source);
        return index;
    }

    public async Task<JsonElement> SendAsync(HttpMethod method, string path, object? body = null)
    {
        using var request = new HttpRequestMessage(method, $"{Address}/{path}");
        request.Content = body is null ? null : JsonContent.Create(body);
        using var response = await Direct.SendAsync(request);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return await response.Content.ReadFromJsonAsync<JsonElement>();
    }

    /// <summary>The indexes that rebuilds have made.</summary>
    public async Task<List<JsonProperty>> IndexesAsync() =>
        [.. (await SendAsync(HttpMethod.Get, $"{Name}.v*/_alias")).EnumerateObject()];

    /// <summary>Makes the engine itself run a script for each row of each search, which can be slow or fail.</summary>
    public async Task RunForEachRowAsync(string script)
    {
        var index = Assert.Single(await IndexesAsync());
        var aliases = index.Value.GetProperty("aliases").EnumerateObject().Select(alias => alias.Name);
        var add = new { index = index.Name, aliases, filter = new { script = new { script } } };
        await SendAsync(HttpMethod.Post, "_aliases", new { actions = new[] { new { add } } });
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?,
        string> formatter)
    {
        if (logLevel >= LogLevel.Warning)
        {
            Warnings.Enqueue($"{formatter(state, exception)} {exception?.Message}");
        }
    }

    void IDisposable.Dispose()
    {
    }

    public async ValueTask DisposeAsync()
    {
        var all = (await IndexesAsync()).Select(index => index.Name).Append($"{Name}.state");
        await SendAsync(HttpMethod.Delete, $"{string.Join(',', all)}?ignore_unavailable=true");
    }

    private sealed class Gate(Engine engine) : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            await engine.Before(request);
            return await base.SendAsync(request, cancellationToken);
        }
    }
}
