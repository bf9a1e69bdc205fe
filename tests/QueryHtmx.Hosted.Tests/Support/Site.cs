using System.Collections.Concurrent;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Fixtures;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace QueryHtmx.Tests;

/// <summary>The fixture pages, in memory. Each test class has its own, and so its own counters and cache.</summary>
public sealed class Site : WebApplicationFactory<FixtureApp>
{
    public ConcurrentQueue<string> Log { get; } = [];

    public Runs Runs => Services.GetRequiredService<Runs>();

    public HttpClient Client => field ??= CreateClient(new() { AllowAutoRedirect = false });

    public Task<Answer> GetAsync(string url, params (string Name, string Value)[] headers) => Client.AskAsync(HttpMethod.Get, url, headers);

    /// <summary>A request as the script makes it from the address <paramref name="from"/>.</summary>
    public Task<Answer> StepAsync(string kind, string from, string to, string details = "") => Client.StepAsync(kind, from, to, details);

    /// <summary>The same app with more services and middleware.</summary>
    public WebApplicationFactory<FixtureApp> With(Action<IServiceCollection>? services = null, Middleware? middleware = null, string? setting = null) =>
        WithWebHostBuilder(builder =>
        {
            builder.UseSetting(setting ?? "Nothing", "true");
            builder.ConfigureServices(all => services?.Invoke(all));
            builder.ConfigureServices(all => all.AddSingleton(middleware ?? new()));
        });

    protected override void ConfigureWebHost(IWebHostBuilder builder) =>
        builder.ConfigureLogging(logging => logging.ClearProviders().AddProvider(new Recorder(Log)).AddFilter<Recorder>((category, _) => category == "QueryHtmx"));

    private sealed class Recorder(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) => lines.Enqueue(formatter(state, exception));

        public void Dispose()
        {
        }
    }
}

public sealed record Answer(HttpResponseMessage Response, string Body)
{
    public int Status => (int)Response.StatusCode;

    public IHtmlDocument Document => field ??= new HtmlParser().ParseDocument(Body);

    /// <summary>Every history header, as "push /url" or "replace /url".</summary>
    public string History => string.Join(' ', new[] { ("push", Header("HX-Push-Url")), ("replace", Header("HX-Replace-Url")) }.Where(header => header.Item2 is not null).Select(header => $"{header.Item1} {header.Item2}"));

    public IElement this[string selector] => Document.QuerySelector(selector) ?? throw new InvalidOperationException($"No {selector} in the answer ({Status}): {Body}");

    public string? Header(string name) => Response.Headers.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null;

    public string? Href(string selector) => this[selector].GetAttribute("href");

    public IEnumerable<string> Texts(string selector) => Document.QuerySelectorAll(selector).Select(element => element.TextContent.Trim());

    /// <summary>An element's attributes as "name=value", or "name" where it is empty, leaving out those that it lacks.</summary>
    public string Attributes(string selector, string names) => string.Join(' ', names.Split(' ').Where(this[selector].HasAttribute)
        .Select(name => this[selector].GetAttribute(name) is { Length: > 0 } value ? $"{name}={value}" : name));
}

internal static class Requests
{
    /// <summary>A client that shows redirects instead of following them.</summary>
    public static HttpClient Visitor(this WebApplicationFactory<FixtureApp> app) => app.CreateClient(new() { AllowAutoRedirect = false });

    public static Task<Answer> LoadAsync(this HttpClient client, string url, params (string Name, string Value)[] headers) =>
        client.AskAsync(HttpMethod.Get, url, headers);

    public static Task<Answer> StepAsync(this HttpClient client, string kind, string from, string to, string details = "") => client.AskAsync(
        kind == "post" ? HttpMethod.Post : HttpMethod.Get,
        to,
        [("HX-Request", "true"), ("Query-Request", kind), ("HX-Current-URL", "http://localhost" + from), ("Query-Step", details)]);

    public static async Task<Answer> AskAsync(this HttpClient client, HttpMethod method, string url, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, "http://localhost" + url);
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await client.SendAsync(request);
        return new(response, await response.Content.ReadAsStringAsync());
    }
}
