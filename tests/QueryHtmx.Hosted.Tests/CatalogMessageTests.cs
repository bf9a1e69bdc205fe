using System.Net;
using Catalog.Shop;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

/// <summary>What the Catalog tells its visitors is true, and in their words.</summary>
public sealed class CatalogMessageTests(CatalogTests.Shop shop) : IClassFixture<CatalogTests.Shop>
{
    [Theory]
    [InlineData("GET", "/products/99999", 404, "Not found")]
    [InlineData("GET", "/absent", 404, "Not found")]
    [InlineData("POST", "/admin?handler=Favourite", 400, "That did not work")]
    public async Task An_error_has_a_page_with_a_way_back(string method, string url, int status, string heading)
    {
        var answer = await shop.CreateClient().AskAsync(new(method), url);
        Assert.Equal((status, heading, "/"), (answer.Status, answer["h1"].TextContent, answer.Href("main a")));
    }

    [Fact]
    public async Task So_has_an_exception_but_a_failed_htmx_post_is_left_to_the_alert()
    {
        await using var broken = shop.WithWebHostBuilder(builder => builder.UseEnvironment("Production")
            .ConfigureServices(services => services.AddScoped<Favourites>(_ => throw new InvalidOperationException())));
        var answer = await broken.CreateClient().LoadAsync("/admin");
        Assert.Equal((500, "Something went wrong"), (answer.Status, answer["h1"].TextContent));

        var post = await shop.CreateClient().StepAsync("post", "/admin", "/admin?handler=Favourite");
        Assert.Equal((HttpStatusCode.BadRequest, ""), (post.Response.StatusCode, post.Body));
    }

    [Fact]
    public void Favourites_say_what_was_added_and_drop_none()
    {
        var context = new DefaultHttpContext();
        context.Request.Headers.Cookie = "favourites=1.2";
        var favourites = new Favourites(new HttpContextAccessor { HttpContext = context });

        Assert.Equal("2 products were favourites already.", favourites.Add([1, 2]));
        Assert.Equal(
            "Added 398 products to your favourites. 1 product was a favourite already. 12 products did not fit. You can have 400 favourites at most.",
            favourites.Add([.. Enumerable.Range(2, 411)]));
        Assert.StartsWith("favourites=1.2.3.", context.Response.Headers.SetCookie[^1]);
    }

    [Fact]
    public async Task A_category_has_its_display_name_in_the_heading_and_the_export()
    {
        var client = shop.CreateClient();
        Assert.Equal("Desk & office", (await client.LoadAsync("/?category=office"))["h1"].TextContent);
        Assert.Contains(",Desk & office,", await client.GetStringAsync("/admin?stocked.category=office&handler=Csv&inStock=true"));
    }

    [Fact]
    public async Task A_search_of_spaces_has_no_chip_and_crossed_prices_are_said_once_by_their_labels()
    {
        var client = shop.CreateClient();
        Assert.Empty((await client.LoadAsync("/?q=+++")).Texts(".chips li"));

        var crossed = await client.LoadAsync("/?max=5&min=10");
        Assert.Equal(["Min price, Max price: The lowest price is above the highest."], crossed.Texts(".notice li"));
        var description = crossed["[name=max]"].GetAttribute("aria-describedby");
        Assert.Equal("The lowest price is above the highest.", crossed["#" + description].TextContent);
    }

    [Fact]
    public async Task An_aborted_download_is_no_error()
    {
        using var abort = new CancellationTokenSource();
        var context = new DefaultHttpContext { RequestServices = shop.Services, RequestAborted = abort.Token };
        var rows = AsyncEnumerable.Range(1, 3).Select(async (int id, CancellationToken token) =>
        {
            await abort.CancelAsync();
            token.ThrowIfCancellationRequested();
            return new { Id = id };
        });

        Assert.Null(await Record.ExceptionAsync(() => ResultOf(rows).ExecuteResultAsync(new ActionContext { HttpContext = context })));
    }

    private static CsvResult<T> ResultOf<T>(IAsyncEnumerable<T> rows) => new(rows, "rows.csv");
}
