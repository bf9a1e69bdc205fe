using Fixtures;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

public partial class RouteTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("/lab?q=gone", 404)]
    [InlineData("/files/broken", 500)]
    public async Task An_error_page_links_to_each_model_s_own_page(string url, int status)
    {
        using var careful = site.WithWebHostBuilder(builder => builder.UseSetting("ErrorPages", "true"));
        var page = await careful.CreateClient().AskAsync(HttpMethod.Get, url);
        Assert.Equal((status, "/files/bob", "/lab?inStock=true"), (page.Status, page.Href("#file"), page.Href("#lab")));
    }

    [Theory]
    [InlineData("/lab?q=x&ref=r", "main a[href*=files]", "/files/ann/a%20b/c.txt?raw=true")]
    [InlineData("/base/lab?lang=fr&ref=r", "main a[href*=files]", "/base/files/ann/a%20b/c.txt?raw=true&lang=fr")]
    [InlineData("/files/ann/a/b?ref=r", "#raw", "/files/ann/a/b?raw=true&ref=r")]
    [InlineData("/files/ann/a/b", "#root", "/files/ann")]
    [InlineData("/files/ann", "#reports", "/Back/Reports")]
    [InlineData("/files/ann", "#year", "/Back/Reports/2024?page=2")]
    [InlineData("/Back/Reports/2024?lang=fr", "header a:last-of-type", "/lab?lang=fr")]
    [InlineData("/plain", "header a:last-of-type", "/lab")]
    public async Task A_model_s_link_works_from_any_page(string url, string selector, string href) => Assert.Equal(href, (await site.GetAsync(url)).Href(selector));

    [Fact]
    public async Task Path_values_come_from_the_path_alone()
    {
        Assert.Equal("ann: a b/c.txt", (await site.GetAsync("/files/ann/a%20b/c.txt?owner=bob"))["h1"].TextContent);
        Assert.Equal("ac/dc: ", (await site.GetAsync("/files/ac%2Fdc"))["h1"].TextContent);
        Assert.Equal(404, (await site.GetAsync("/Back/Reports/soon")).Status);
    }

    [Fact]
    public async Task A_handler_can_correct_a_path_value() => Assert.Equal("/files/ann/x?raw=true", (await site.GetAsync("/files/ANN/x?raw=true")).Header("Location"));

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_form_for_a_read_only_model_goes_to_that_model_s_page(bool script)
    {
        var page = await site.Client.OpenAsync<LabQuery>("/files/ann?lang=fr", options: new() { Script = script });
        await page.FillAsync(query => query.Search, "lamp");
        Assert.Equal("/lab?q=lamp&lang=fr", page.Address);
    }

    [Fact]
    public async Task A_missing_page_or_parameter_stops_the_app_from_starting()
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { ApplicationName = typeof(FixtureApp).Assembly.GetName().Name });
        builder.WebHost.UseTestServer();
        builder.Services.AddQueryHtmx().AddRazorPages().PartManager.ApplicationParts.Add(new AssemblyPart(typeof(Lost).Assembly));
        await using var app = builder.Build();
        app.MapRazorPages();

        var message = (await Assert.ThrowsAsync<InvalidOperationException>(() => app.StartAsync())).Message;
        Assert.Contains("Lost names the page '/Nowhere', which does not exist.", message);
        Assert.Contains("Pathless.Id is InPath, but the page '/Design' has no such parameter. Add {id} to its route.", message);
    }

    [QueryModel(Page = "/Nowhere")]
    public sealed partial record Lost(int Page = 1);

    [QueryModel(Page = "/Design")]
    public sealed partial record Pathless([Query(InPath = true)] int Id);
}
