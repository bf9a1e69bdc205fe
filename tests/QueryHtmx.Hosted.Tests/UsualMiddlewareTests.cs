using System.IO.Compression;
using System.Threading.RateLimiting;
using Fixtures;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

public class UsualMiddlewareTests(Site site) : IClassFixture<Site>
{
    private static readonly Dictionary<string, Action<WebApplication>> Uses = new()
    {
        ["antiforgery"] = app => app.UseAntiforgery(),
        ["authentication"] = app => app.UseAuthentication(),
        ["compression"] = app => app.UseResponseCompression(),
        ["cookie policy"] = app => app.UseCookiePolicy(new() { CheckConsentNeeded = _ => true }),
        ["cors"] = app => app.UseCors(policy => policy.WithOrigins("https://example.test")),
        ["hsts"] = app => app.UseHsts(),
        ["http logging"] = app => app.UseHttpLogging(),
        ["https redirection"] = app => app.UseHttpsRedirection(),
        ["method override"] = app => app.UseHttpMethodOverride(),
        ["rate limiter"] = app => app.UseRateLimiter(),
        ["request timeouts"] = app => app.UseRequestTimeouts(),
        ["response caching"] = app => app.UseResponseCaching(),
        ["session"] = app => app.UseSession(),
        ["status code pages"] = app => app.UseStatusCodePages(),
    };

    public static TheoryData<string> Names => [.. Uses.Keys];

    [Theory, MemberData(nameof(Names))]
    public async Task A_query_page_works_under(string middleware)
    {
        using var app = Under(middleware);
        foreach (var script in new[] { true, false })
        {
            var page = await app.Visitor().OpenAsync<DeskQuery>("/desk?page=3", options: new() { Script = script });
            await page.FillAsync(query => query.Q, "lamp");
            await page.FollowAsync("Next");
            await page.BackAsync();
            Assert.EndsWith("/desk?q=lamp", page.Address);
            Assert.Equal("lamp 1 en", page.Document.QuerySelector("#state")!.TextContent.Trim());
        }
    }

    [Fact]
    public async Task A_partial_is_compressed()
    {
        using var app = Under("compression");
        using var request = new HttpRequestMessage(HttpMethod.Get, "/design?page=2") { Headers = { { "Query-Request", "link" }, { "Accept-Encoding", "gzip" } } };
        using var response = await app.Visitor().SendAsync(request);
        using var text = new StreamReader(new GZipStream(await response.Content.ReadAsStreamAsync(), CompressionMode.Decompress));
        Assert.StartsWith("<template data-query-page", await text.ReadToEndAsync());
        Assert.Equal(["Query-Request", "Accept-Encoding"], response.Headers.Vary);
    }

    [Fact]
    public async Task A_step_that_must_use_https_becomes_a_load_there()
    {
        using var app = Under("https redirection");
        Assert.Equal("https://localhost/desk?page=2#top", (await app.Visitor().StepAsync("link", "/desk#top", "/desk?page=2")).Header("HX-Redirect"));
    }

    private WebApplicationFactory<FixtureApp> Under(string middleware) => site.With(
        services => services
            .AddResponseCompression()
            .AddCors()
            .AddHttpLogging()
            .AddHttpsRedirection(https => https.HttpsPort = 443)
            .AddRateLimiter(limits => limits.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext _) => RateLimitPartition.GetConcurrencyLimiter(0, _ => new() { PermitLimit = 9 })))
            .AddRequestTimeouts(timeouts => timeouts.DefaultPolicy = new() { Timeout = TimeSpan.FromMinutes(5) })
            .AddResponseCaching()
            .AddSession(),
        new() { AfterRouting = Uses[middleware] });
}
