using System.Diagnostics;
using BenchmarkDotNet.Attributes;

namespace Benchmarks;

/// <summary>
/// Whole requests without a network, for the cost of ten times the links, and of a table against a loop.
/// </summary>
public class PageBenchmarks
{
    private WebApplication _app = null!;
    private RequestDelegate _pipeline = null!;

    [Params("/links/100", "/links/1000", "/grid/helper", "/grid/loop")]
    public string Path { get; set; } = "";

    /// <summary>
    /// It lets the JIT finish with MVC. BenchmarkDotNet's own warm-up is too short for that after a slow first request.
    /// </summary>
    [GlobalSetup]
    public async Task SetUpAsync()
    {
        _app = Site.Build();
        _pipeline = new ApplicationBuilder(_app.Services).UseRouting().UseEndpoints(endpoints => endpoints.MapRazorPages()).Build();
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < TimeSpan.FromSeconds(10);)
        {
            await Request();
        }
    }

    [Benchmark]
    public async Task Request()
    {
        await using var scope = _app.Services.CreateAsyncScope();
        var context = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        var request = context.Request;
        (request.Method, request.Path, request.QueryString) = ("GET", Path, new("?inStock=true&max=250.5&page=3&q=red+lamp&sort=price"));
        await _pipeline(context);
        if (context.Response.StatusCode != StatusCodes.Status200OK)
        {
            throw new InvalidOperationException($"{Path} answered {context.Response.StatusCode}.");
        }
    }
}
