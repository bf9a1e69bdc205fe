using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>The app's outermost middleware. It sees a request before any rewrite, and a redirect from anywhere.</summary>
internal sealed class QueryMiddleware(QueryServices services, ResponseCacheKey cacheKey) : IStartupFilter
{
    /// <summary>The keys that ASP.NET's request localization reads.</summary>
    private static readonly HashSet<string> CultureKeys = new(StringComparer.OrdinalIgnoreCase) { "culture", "ui-culture" };

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        app.Use(InvokeAsync);
        next(app);
    };

    private Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (request.IsMarked)
        {
            context.Response.OnStarting(static context => RedirectRelay.RelayAsync((HttpContext)context), context);
            if (!request.IsRead)
            {
                AddFollowingKeys(request);
            }
        }

        Arrival.Record(context);
        cacheKey.AddToRequest(context);
        return next(context);
    }

    /// <summary>A post's URL seldom holds its page's language or tenant, and middleware looks for them there.</summary>
    private void AddFollowingKeys(HttpRequest request)
    {
        bool IsMissing(string key) => (CultureKeys.Contains(key) || services.Options.CrossPageKeys.Contains(key))
            && !request.Query.ContainsKey(key);

        var missing = QueryPairs.Decode(UrlParts.Split(request.CurrentUrl).Query, IsMissing);
        request.QueryString = request.QueryString.Add(new QueryString(missing.ToQueryString()));
    }
}
