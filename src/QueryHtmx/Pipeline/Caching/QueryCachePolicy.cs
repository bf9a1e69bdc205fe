using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Localization;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Primitives;

namespace QueryHtmx;

/// <summary>
/// Keys the output cache by the tidy address, the culture and the kind of response, and keeps out whatever is one
/// visitor's own.
/// </summary>
internal sealed class QueryCachePolicy : IOutputCachePolicy
{
    // A page's defaults are its properties' initial values, which exist only once it has run. Its first request teaches them.
    private static readonly ConditionalWeakTable<Endpoint, Lesson> Lessons = [];

    public static bool IsInCharge(HttpContext context) => context.Features.Get<Lookup>() is not null;

    /// <summary>Called once the handler has run, to store only what the key stands for. False under another policy.</summary>
    public static bool Review(PageAddress address)
    {
        var (page, step) = (address.Page, address.Page.Step);
        if (page.Context.Features.Get<Lookup>() is not { } lookup)
        {
            return false;
        }

        if (IsAnotherPage(page))
        {
            return true;
        }

        var lesson = Lessons.GetValue(page.Context.GetEndpoint()!, _ => new(page));
        lesson.Check(page);
        if (lesson.Holds && lookup.Visitor.MissingFor(Visitor.Of(page.Context)) is { } middleware)
        {
            lesson.Holds = false;
            page.Services.Logger.CacheTooEarly(step.Location.Path, middleware);
        }

        // A layout often repeats the query as it came, as in a link to a login page.
        var mayRepeatOtherQuery = !step.WantsRegions && !QueryPairs.Read(step.Query).SameAs(QueryPairs.Read(address.Query));
        lookup.MayStore = lesson.Holds && lookup.Expected?.Url == address.Url && IsValid(page) && !mayRepeatOtherQuery;
        return true;
    }

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;
        if (http.GetEndpoint() is not { } endpoint || !HttpMethods.IsGet(http.Request.Method) || http.Request.IsAppsOwn)
        {
            context.AllowCacheLookup = context.AllowCacheStorage = context.AllowLocking = false;
            return default;
        }

        var expected = Lessons.TryGetValue(endpoint, out var lesson) && lesson.Holds ? Expect(http, lesson) : null;
        var lookup = new Lookup(expected, Visitor.Of(http));
        http.Features.Set(lookup);

        // Locking hands one response to every waiting request, before it is known whether that response may be shared.
        context.AllowLocking = false;
        context.AllowCacheLookup &= expected is not null;
        if (expected is not null)
        {
            var (rules, step) = (context.CacheVaryByRules, expected.Page.Step);
            rules.QueryKeys = StringValues.Empty;
            rules.VaryByValues.Remove(RequestKeyPolicy.Name);
            rules.VaryByValues["query-address"] = expected.Url;
            rules.VaryByValues["query-culture"] = lookup.Visitor.Culture;
            rules.VaryByValues["query-response"] = KindOfResponse(step);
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
        var hasToken = context.HttpContext.Response.Headers.ContainsKey("Pragma");
        context.AllowCacheStorage &= context.HttpContext.Features.Get<Lookup>() is { MayStore: true } && !hasToken;
        return default;
    }

    /// <summary>A named handler may bind models of its own, so it says nothing of the page's, and is not stored.</summary>
    private static bool IsAnotherPage(PageState page) =>
        page.Step.Location is { Given.Count: > 0 } or { IsErrorPage: true } or { ShownHandler: not null }
        || Handlers.InPathOf(page.Context.Request) is not null;

    private static bool IsValid(PageState page) => page.Bindings.All(binding => binding.Read.IsValid);

    private static string KindOfResponse(Step step) => step switch
    {
        { Kind: StepKind.Load } => "page",
        { WantsRegions: true } => "regions",
        _ => "whole",
    };

    /// <summary>The address that the request will have, or null where its response is not one to share.</summary>
    private static PageAddress? Expect(HttpContext context, Lesson lesson)
    {
        var page = new PageState(context);
        var step = page.Step;
        var isSignedIn = context.User.Identities.Any(identity => identity.IsAuthenticated);
        if (isSignedIn || step.Extra.Count > 0 || IsAnotherPage(page))
        {
            return null;
        }

        foreach (var (site, defaults) in lesson.Bindings)
        {
            page.Add(new BoundQuery(site, page.Read(site, defaults)));
        }

        bool IsInKey(string key) =>
            page.Services.Options.CrossPageKeys.Contains(key) || page.Bindings.Any(binding => binding.Frame.Owns(key));

        var address = new PageAddress(page);
        var isShared = IsValid(page) && QueryPairs.Read(step.Query).All(pair => IsInKey(pair.Key));
        return isShared && !TidyRule.CallsForRedirect(address) ? address : null;
    }

    private sealed class Lesson(PageState first)
    {
        public (BindingSite Site, object Defaults)[] Bindings { get; } =
            [.. first.Bindings.Select(binding => (binding.Site, binding.Frame.Defaults))];

        /// <summary>False for good once the page is seen to depend on something that the key cannot hold.</summary>
        public bool Holds { get; set; } = true;

        public void Check(PageState page)
        {
            static bool Fits((BindingSite Site, object Defaults) known, BoundQuery binding) =>
                known.Site == binding.Site && known.Site.Schema.AreSame(known.Defaults, binding.Frame.Defaults);

            if (Bindings.Length != page.Bindings.Count || Bindings.Zip(page.Bindings, Fits).Contains(false))
            {
                Holds = false;
            }
        }
    }

    /// <summary>What the middleware that has run so far knows of the visitor.</summary>
    private sealed record Visitor(string Culture, bool IsLocalized, bool IsIdentified)
    {
        public static Visitor Of(HttpContext context) => new(
            $"{CultureInfo.CurrentCulture.Name} {CultureInfo.CurrentUICulture.Name}",
            context.Features.Get<IRequestCultureFeature>() is not null,
            context.Features.Get<IAuthenticationFeature>() is not null);

        /// <summary>The middleware that ran only after the cache had looked, and so might have chosen another page.</summary>
        public string? MissingFor(Visitor later)
        {
            if (later.IsIdentified && !IsIdentified)
            {
                return "UseAuthentication";
            }

            return later.Culture != Culture || later.IsLocalized != IsLocalized ? "UseRequestLocalization" : null;
        }
    }

    private sealed record Lookup(PageAddress? Expected, Visitor Visitor)
    {
        public bool MayStore { get; set; }
    }
}
