using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx.Tests;

/// <summary>
/// Holds, breaks and records one visitor's htmx requests. It sits in the server, because Playwright's own routing turns
/// the browser's HTTP cache off.
/// </summary>
public sealed class Network
{
    public const string Cookie = "visitor";

    private static readonly ConcurrentDictionary<string, Network> Visitors = [];

    private readonly ConcurrentQueue<Func<HttpContext, RequestDelegate, Task>> _planned = [];

    public Network() => Visitors[Id] = this;

    public string Id { get; } = Guid.NewGuid().ToString("N");

    /// <summary>The query of each request, in order.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>What happens to a request for which nothing is planned.</summary>
    public Func<HttpContext, RequestDelegate, Task> Otherwise { get; set; } = (context, next) => next(context);

    public void AnswerNext(Action<HttpContext> answer) => _planned.Enqueue((context, _) =>
    {
        answer(context);
        return Task.CompletedTask;
    });

    /// <summary>Does something that causes a request, and returns once the server is holding that.</summary>
    public async Task<Held> HoldAsync(Func<Task> cause)
    {
        var held = new Held();
        _planned.Enqueue(held.RunAsync);
        await cause();
        await held.Arrived.WaitAsync(TimeSpan.FromSeconds(30));
        return held;
    }

    public sealed class Held
    {
        private readonly TaskCompletionSource _arrived = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource _answered = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource _aborted = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Arrived => _arrived.Task;

        /// <summary>Ends once the browser has given the request up.</summary>
        public Task Aborted => _aborted.Task.WaitAsync(TimeSpan.FromSeconds(30));

        /// <summary>Returns once the server has answered.</summary>
        public Task ReleaseAsync()
        {
            _released.SetResult();
            return _answered.Task;
        }

        public async Task RunAsync(HttpContext context, RequestDelegate next)
        {
            using var watching = context.RequestAborted.Register(_aborted.SetResult);
            _arrived.SetResult();
            await _released.Task;
            try
            {
                await next(context);
                await context.Response.CompleteAsync();
            }
            finally
            {
                _answered.SetResult();
            }
        }
    }

    internal sealed class Filter : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
        {
            app.Use((context, rest) =>
            {
                var isHtmx = context.Request.Headers.Keys.Any(name => name.StartsWith("HX-", StringComparison.OrdinalIgnoreCase));
                if (!isHtmx || !Visitors.TryGetValue(context.Request.Cookies[Cookie] ?? "", out var network))
                {
                    return rest(context);
                }

                network.Requests.Enqueue(context.Request.QueryString.ToString());
                return (network._planned.TryDequeue(out var planned) ? planned : network.Otherwise)(context, rest);
            });
            next(app);
        };
    }
}
