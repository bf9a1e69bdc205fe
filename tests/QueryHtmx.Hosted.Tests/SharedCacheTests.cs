using System.Security.Claims;
using System.Text.RegularExpressions;
using Fixtures;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

/// <summary>The caches that store whole responses, each in front of the same page.</summary>
public partial class SharedCacheTests(Site site) : IClassFixture<Site>
{
    private static readonly Visit[] Visits =
    [
        new("load", "/shared?page=3&q=*"),
        new("load", "/shared?q=*"),
        new("load", "/shared?q=*&ref=secret"),
        new("load", "/shared?q=*&ref=a&ref=b"),
        new("load", "/shared?q=*&ref=b&ref=a"),
        new("load", "/shared/Bob?q=*"),
        new("load", "/shared/bob?q=*"),
        new("load", "/common?q=*"),
        new("load", "/base/shared?q=*"),
        new("link", "/shared?page=3&q=*", From: "/shared?page=2&q=*"),
        new("edit", "/shared?page=3&q=*", From: "/shared?page=3"),
    ];

    private static readonly Visit[] Visitors =
    [
        .. from kind in new[] { "load", "link" }
           from header in new[] { ("X-None", ""), ("Accept-Language", "de"), ("Host", "other.test"), ("X-User", "ann"), ("X-User", "bob") }
           select new Visit(kind, "/shared?q=*", "/shared", header),
    ];

    public static TheoryData<string> Caches => ["stock", "stock by q", "stock for all", "ours", "ours for all", "response"];

    [Theory, MemberData(nameof(Caches))]
    public async Task Whoever_came_first_a_visitor_gets_what_an_uncached_page_gives(string cache)
    {
        using var app = Behind(cache);
        await AssertUncachedAsync(app, Visits);
    }

    [Fact]
    public async Task Our_policy_keeps_cultures_hosts_and_signed_in_visitors_apart()
    {
        using var app = Behind("ours");
        await AssertUncachedAsync(app, Visitors);
    }

    [Theory, MemberData(nameof(Caches))]
    public async Task A_second_load_comes_from_the_cache(string cache)
    {
        using var app = Behind(cache);
        await app.Visitor().LoadAsync("/shared");
        Assert.Equal(RunOf(await app.Visitor().LoadAsync("/shared?q=a")), RunOf(await app.Visitor().LoadAsync("/shared?q=a")));
    }

    [Fact]
    public async Task The_response_cache_tells_states_apart_with_only_the_attribute()
    {
        using var app = Behind("none");
        await app.Visitor().LoadAsync("/max-age?page=2");
        Assert.Equal("/max-age?page=6", (await app.Visitor().LoadAsync("/max-age?page=5")).Href("#results a"));
        Assert.NotNull((await app.Visitor().LoadAsync("/max-age?page=5")).Header("Age"));
    }

    [Theory]
    [InlineData("UseRequestLocalization", "Accept-Language", "de")]
    [InlineData("UseAuthentication", "X-User", "ann")]
    public async Task Our_policy_stores_nothing_and_says_why_where_it_runs_too_early(string late, string name, string value)
    {
        var middleware = new Middleware
        {
            Last = app =>
            {
                _ = late == "UseAuthentication" ? SignInByHeader(app.UseAuthentication()) : app.UseRequestLocalization("en", "de");
            },
        };
        using var app = site.With(services => Mark(services, new OutputCacheAttribute { PolicyName = "query" }), middleware, "WithoutLocalization");
        var visitor = app.Visitor();
        await visitor.LoadAsync("/shared");
        await visitor.LoadAsync("/shared");
        Assert.Contains(value, (await visitor.LoadAsync("/shared", (name, value)))["#state"].TextContent);
        Assert.Contains(site.Log, line => line.EndsWith($"Call app.UseOutputCache() after app.{late}().", StringComparison.Ordinal));
    }

    private static void Mark(IServiceCollection services, object attribute) => services.Configure<RazorPagesOptions>(pages =>
        pages.Conventions.AddPageApplicationModelConvention("/Neighbours/Shared", page => page.EndpointMetadata.Add(attribute)));

    private static IApplicationBuilder SignInByHeader(IApplicationBuilder app) => app.Use((context, next) =>
    {
        if (context.Request.Headers["X-User"] is [{ } name])
        {
            context.User = new(new ClaimsIdentity([new(ClaimTypes.Name, name)], "header"));
        }

        return next(context);
    });

    private static string? RunOf(Answer answer) => answer["#results"].GetAttribute("data-run");

    private static string Comparable(Answer answer) => $"{answer.Status} {answer.History} {Run().Replace(answer.Body, "")}";

    [GeneratedRegex("data-run=\"[0-9]+\"")]
    private static partial Regex Run();

    private async Task AssertUncachedAsync(WebApplicationFactory<FixtureApp> app, Visit[] visits)
    {
        using var plain = Behind("none");
        var (cached, uncached) = (app.Visitor(), plain.Visitor());
        await cached.LoadAsync("/shared");
        foreach (var (index, (first, second)) in visits.SelectMany(first => visits.Select(second => (first, second))).Index())
        {
            await first.AtAsync(cached, index);
            Assert.Equal(Comparable(await second.AtAsync(uncached, index)), Comparable(await second.AtAsync(cached, index)));
        }
    }

    private WebApplicationFactory<FixtureApp> Behind(string cache)
    {
        void Configure(IServiceCollection services)
        {
            services.AddResponseCaching();
            Mark(services, cache switch
            {
                "stock" => new OutputCacheAttribute(),
                "stock by q" => new OutputCacheAttribute { VaryByQueryKeys = ["q"] },
                "ours" => new OutputCacheAttribute { PolicyName = "query" },
                _ => new object(),
            });
            if (cache.EndsWith("for all", StringComparison.Ordinal))
            {
                services.Configure<OutputCacheOptions>(options => options.AddBasePolicy(policy => _ = cache == "ours for all" ? policy.VaryByQueryState() : policy.Cache()));
            }
        }

        void Use(WebApplication app) => SignInByHeader(app).UseResponseCaching().Use((context, next) =>
        {
            context.Response.Headers.CacheControl = cache == "response" ? "public,max-age=600" : null;
            return next(context);
        });

        return site.With(Configure, new() { AfterRouting = Use });
    }

    /// <summary>The star stands for a search text that only this pair of visits has.</summary>
    private sealed record Visit(string Kind, string To, string From = "", (string Name, string Value)? Header = null)
    {
        public Task<Answer> AtAsync(HttpClient client, int pair)
        {
            (string, string)[] step = Kind == "load" ? [] :
                [("HX-Request", "true"), ("Query-Request", Kind), ("Query-Step", "set=q"), ("HX-Current-URL", "http://localhost" + From.Replace("*", $"x{pair}"))];
            return client.LoadAsync(To.Replace("*", $"x{pair}"), [.. step, Header ?? ("X-None", "")]);
        }
    }
}
