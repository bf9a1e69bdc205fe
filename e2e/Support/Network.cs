using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx.Tests;

/// <summary>Records those of one visitor's htmx requests that reach the server, and answers some in the app's place.</summary>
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

    public void AnswerNext(int status, string html) =>
        _planned.Enqueue((context, _) => Results.Content(html, "text/html", statusCode: status).ExecuteAsync(context));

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
