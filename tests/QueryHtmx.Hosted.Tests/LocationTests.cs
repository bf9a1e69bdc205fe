using Fixtures;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

/// <summary>"Is this the same page, and what is its address?"</summary>
public class LocationTests(Site site) : IClassFixture<Site>
{
    public static TheoryData<string> Spellings => ["/Desk", "/desk", "/DESK/", "/counter", "/base/counter", "/base/desk/", "/Desk/B%C3%B6b", "/Desk/a%2520b"];

    [Theory, MemberData(nameof(Spellings))]
    public async Task Links_forms_resets_and_history_keep_to_the_visitor_s_path(string path)
    {
        var page = await site.GetAsync(path + "?page=3");
        Assert.Equal((path + "?page=4", path), (page.Href("#results a"), page["form"].GetAttribute("action")));
        Assert.Equal(path + "?page=3&handler=Save", page["#Save"].GetAttribute("action"));
        Assert.Equal(path + "?page=3", (await site.GetAsync(path + "?page=3&q=")).Header("Location"));
        Assert.Equal($"push {path}?q=a", (await site.StepAsync("edit", path + "?page=3", path + "?page=3&q=a", "set=q")).History);
        Assert.Equal($"replace {path}?q=ab", (await site.StepAsync("edit", path + "?q=a", path + "?q=ab", "set=q&continues=q")).History);
    }

    [Theory, MemberData(nameof(Spellings))]
    public async Task A_post_stays_in_place_whichever_way_its_handler_names_the_page(string path)
    {
        async Task<string?> AnswerToAsync(string handler) =>
            (await site.StepAsync("post", path + "?q=a", $"{path}?handler={handler}")).Header("Query-Location");

        Assert.Equal(("?q=a", "?q=a", "?"), (await AnswerToAsync("Show"), await AnswerToAsync("Save"), await AnswerToAsync("Start")));
    }

    [Theory]
    [InlineData("/desk?q=a", "/Desk?handler=Save")]
    [InlineData("/Desk/?q=a", "/Desk?handler=Save")]
    [InlineData("/odd?throttled=a", "/odd/Compact/")]
    [InlineData("/odd/Compact?throttled=a", "/odd/compact")]
    public async Task A_post_to_another_spelling_has_the_sender_s_state(string from, string to) =>
        Assert.EndsWith("=a", (await site.StepAsync("post", from, to)).Header("Query-Location"));

    [Fact]
    public async Task A_page_s_second_route_is_the_same_page()
    {
        using var app = site.With(services => services.Configure<RazorPagesOptions>(pages => pages.Conventions.AddPageRoute("/Neighbours/Desk", "/bureau/{owner?}")));
        var page = await app.Visitor().LoadAsync("/Desk?q=a");
        Assert.Equal("/Desk?q=a&handler=Save", page["#Save"].GetAttribute("action"));
        Assert.Contains("\"route\":\"/bureau\"", page.Body);
        Assert.Equal("?", (await app.Visitor().StepAsync("post", "/Desk?q=a", "/Desk?handler=Start")).Header("Query-Location"));
    }

    [Fact]
    public async Task What_a_rewrite_adds_to_the_query_is_the_page_s_default()
    {
        var page = await site.Client.OpenAsync<LabQuery>("/cheapest?page=2");
        Assert.Equal("?page=2&sort=price-asc", page.Document.QuerySelector("#state")!.TextContent);
        await page.FillAsync(query => query.Sort, ProductSort.Name);
        Assert.Equal(("/cheapest?sort=name", ""), (page.Address, page.Document.QuerySelector("#state")!.TextContent));
        await page.ReloadAsync();
        await page.FollowAsync("Cheapest");
        Assert.Equal("/cheapest", page.Address);
    }

    [Theory]
    [InlineData("/en/desk", "X-None", "/en/desk")]
    [InlineData("/counter", "X-Forwarded-Prefix", "/shop/counter")]
    [InlineData("/base/desk", "X-Forwarded-Prefix", "/shop/base/desk")]
    [InlineData("/en/desk", "X-Forwarded-For", "/desk")]
    public async Task A_prefix_is_kept_unless_it_may_be_a_proxy_s_own(string path, string header, string expected)
    {
        using var app = site.With(middleware: new()
        {
            First = app => app.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedPrefix }),
            BeforeRouting = app => app.UseRewriter(new RewriteOptions().AddRewrite("^en/(.*)", "$1", skipRemainingRules: true)),
        });
        Assert.Equal(expected + "?page=2", (await app.Visitor().LoadAsync(path, (header, "/shop"))).Href("#results a"));
    }

    [Theory]
    [InlineData(true, false, "/desk/Bob", "/back/reports")]
    [InlineData(true, true, "/desk/Bob/", "/back/reports/")]
    [InlineData(false, true, "/Desk/Bob/", "/Back/Reports/")]
    public async Task The_app_s_style_of_URLs_changes_no_value(bool isLower, bool hasSlash, string bob, string reports)
    {
        using var app = site.With(services => services.Configure<RouteOptions>(routes => (routes.LowercaseUrls, routes.AppendTrailingSlash) = (isLower, hasSlash)));
        var visitor = app.Visitor();
        Assert.Equal(bob, (await visitor.LoadAsync("/desk")).Href("#results a:nth-of-type(2)"));
        Assert.Equal(reports, (await visitor.LoadAsync("/files/ann")).Href("#reports"));
        Assert.Equal("/files/ann/A/b.TXT", (await visitor.LoadAsync("/files/ANN/A/b.TXT")).Header("Location"));
    }

    [Fact]
    public async Task A_redirect_to_a_value_in_another_case_is_a_real_load()
    {
        using var app = site.With(services => services.Configure<RouteOptions>(routes => routes.LowercaseUrls = true));
        Assert.Equal("/desk/bob", (await app.Visitor().StepAsync("post", "/desk/Bob", "/desk/Bob?handler=Start")).Header("HX-Redirect"));
    }

    [Theory]
    [InlineData("/desk?q=a&handler=Save", "/desk?q=a")]
    [InlineData("/odd/Compact?throttled=a", "/odd?throttled=a")]
    public async Task A_load_that_names_a_post_s_handler_is_sent_to_the_page(string url, string tidy) =>
        Assert.Equal(tidy, (await site.GetAsync(url)).Header("Location"));

    [Theory]
    [InlineData("/nowhere/at/all", 404)]
    [InlineData("/base/nowhere", 404)]
    [InlineData("/files/broken", 500)]
    public async Task An_error_page_that_binds_a_model_keeps_to_the_visitor_s_address(string path, int status)
    {
        using var app = site.With(middleware: new()
        {
            BeforeRouting = app => app.UseExceptionHandler("/lost").UseStatusCodePagesWithReExecute("/lost", "?code={0}"),
        });
        var page = await app.Visitor().LoadAsync(path + "?q=lamp&max=&ref=r");
        Assert.Equal((status, path + "?page=2&q=lamp&ref=r", path), (page.Status, page.Href("#results a"), page["form"].GetAttribute("action")));
        Assert.DoesNotContain("data-query-page", page.Body);
        Assert.Equal("r", page["form > [name=ref]"].GetAttribute("value"));
        Assert.Equal(path + "?q=desk", (await app.Visitor().LoadAsync(path + "?q=desk&__from=")).Header("Location"));

        var step = await app.Visitor().StepAsync("link", path, path + "?page=2");
        Assert.Equal((status, ""), (step.Status, step.History));
    }

    [Fact]
    public async Task A_page_without_a_layout_may_flush()
    {
        var step = await site.StepAsync("edit", "/flushing", "/flushing?q=a", "set=q");
        Assert.Equal(("push /flushing?q=a", "Found a"), (step.History, step["#results"].TextContent));
        Assert.DoesNotContain("<html", step.Body);
    }
}
