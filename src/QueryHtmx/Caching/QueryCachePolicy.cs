using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Primitives;

namespace QueryHtmx;

/// <summary>Keys the output cache by the tidy address and the kind of response, and keeps out whatever is one visitor's own.</summary>
internal sealed class QueryCachePolicy : IOutputCachePolicy
{
    // A page's defaults are its properties' initial values, which exist only once it has run. So its first request teaches them.
    private static readonly ConditionalWeakTable<Endpoint, Lesson> Lessons = [];

    /// <summary>Called once the handler has run, to store only what the key really stands for.</summary>
    public static void Review(PageState page)
    {
        var context = page.Context;
        if (context.Features.Get<IOutputCacheFeature>()?.Context is not { } cache)
        {
            return;
        }

        if (context.Features.Get<Lookup>() is not { } lookup)
        {
            // Under another policy, a partial would be stored as the page.
            cache.AllowCacheStorage &= page.Step.Kind == StepKind.Load;
            return;
        }

        var lesson = Lessons.GetValue(context.GetEndpoint()!, _ => new Lesson([.. page.Bindings.Select(binding => (binding.Site, binding.Frame.Defaults))]));
        lesson.Holds &= lesson.Bindings.Length == page.Bindings.Count
            && lesson.Bindings.Zip(page.Bindings).All(pair => pair.First.Site == pair.Second.Site && pair.First.Site.Schema.AreSame(pair.First.Defaults, pair.Second.Frame.Defaults));
        lookup.MayStore = lesson.Holds && lookup.Expected?.Address.Url == page.Address.Url && page.Bindings.All(binding => binding.Read.IsValid)

            // A layout often repeats the query as it came, as in a link to a login page.
            && (page.Step.WantsRegions || QueryPairs.Read(page.Step.Query).SameAs(QueryPairs.Read(page.Address.Query)));
    }

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;
        if (http.GetEndpoint() is not { } endpoint || !HttpMethods.IsGet(http.Request.Method) || Step.IsAppsOwn(http.Request))
        {
            context.AllowCacheLookup = context.AllowCacheStorage = context.AllowLocking = false;
            return default;
        }

        var expected = Lessons.TryGetValue(endpoint, out var lesson) && lesson.Holds ? Expect(http, lesson) : null;
        http.Features.Set(new Lookup(expected));

        // Locking hands one response to every waiting request, before it is known whether that response may be shared.
        context.AllowLocking = false;
        context.AllowCacheLookup &= expected is not null;
        context.CacheVaryByRules.QueryKeys = StringValues.Empty;
        if (expected is not null)
        {
            context.CacheVaryByRules.VaryByValues["query-address"] = expected.Address.Url;
            context.CacheVaryByRules.VaryByValues["query-response"] = expected.Step.Kind == StepKind.Load ? "page" : expected.Step.WantsRegions ? "regions" : "whole";
        }

        return default;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        if (context.HttpContext.Features.Get<Lookup>()?.Expected is { } expected)
        {
            HistoryRule.Announce(expected);
        }

        return default;
    }

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        // Antiforgery sends Pragma with every token, even where the visitor has its cookie already.
        var headers = context.HttpContext.Response.Headers;
        context.AllowCacheStorage &= context.HttpContext.Features.Get<Lookup>() is { MayStore: true } && !headers.ContainsKey("Pragma");
        return default;
    }

    /// <summary>The state that the request will have, or null where its response is not one to share.</summary>
    private static PageState? Expect(HttpContext context, Lesson lesson)
    {
        var page = new PageState(context);
        foreach (var (site, defaults) in lesson.Bindings)
        {
            page.Add(new BoundQuery(site, page.Read(site, defaults)));
        }

        page.Settle();
        var isShared = page.Step.Extra.Count == 0 && page.Bindings.All(binding => binding.Read.IsValid)
            && QueryPairs.Read(page.Step.Query).All(pair => page.Services.Options.CrossPageKeys.Contains(pair.Key) || page.Bindings.Any(binding => binding.Frame.Owns(pair.Key)));
        return isShared && !page.Address.CallsForRedirect() ? page : null;
    }

    private sealed record Lesson((BindingSite Site, object Defaults)[] Bindings)
    {
        /// <summary>False for good once the page's defaults are seen to differ between requests.</summary>
        public bool Holds { get; set; } = true;
    }

    private sealed record Lookup(PageState? Expected)
    {
        public bool MayStore { get; set; }
    }
}
