using Fixtures;

namespace QueryHtmx.Tests;

public class TestingPackageTests(Site factory) : IClassFixture<Site>
{
    [Theory, InlineData(true), InlineData(false)]
    public async Task Filtering_resets_the_page_and_Back_restores_it(bool script)
    {
        var page = await factory.CreateClient().OpenAsync("/design", new ProductQuery { Search = "lamp" }, new() { Script = script });

        await page.FollowAsync("Next");
        await page.TickAsync(query => query.Brands, "Acme");

        Assert.Equal("/design?brand=Acme&q=lamp", page.Address);
        Assert.Equal(QueryHistory.Push, page.LastChange);

        await page.BackAsync();

        Assert.Equal(2, page.State.Page);
        Assert.StartsWith("Page 2", page.Document.QuerySelector("#results p")!.TextContent);
    }

    [Fact]
    public async Task A_prefix_and_the_page_s_defaults_can_be_given()
    {
        var page = await factory.Client.OpenAsync<ProductQuery>("/twice", options: new() { Prefix = "orders", Defaults = new() { Sort = ProductSort.PriceDesc } });
        await page.FillAsync(query => query.Sort, ProductSort.Name);
        Assert.Equal(("/twice?orders.sort=name", ProductSort.Name), (page.Address, page.State.Sort));
    }

    [Theory]
    [InlineData("/own", "#results p", "Own: ?q=abc")]
    [InlineData("/in-layout", "#count", "3")]
    public async Task Own_partials_and_regions_in_the_layout_are_applied(string url, string selector, string text)
    {
        var page = await factory.Client.OpenAsync<ProductQuery>(url);
        await page.FillAsync(query => query.Search, "abc");
        Assert.Equal(text, page.Document.QuerySelector(selector)!.TextContent);
    }

    [Fact]
    public async Task What_a_visitor_could_not_do_fails_with_what_they_could()
    {
        var page = await factory.Client.OpenAsync<ProductQuery>("/design");
        static async Task<string> FailureOf(Func<Task> step) => (await Assert.ThrowsAsync<InvalidOperationException>(step)).Message;

        Assert.Contains("The links are: Leave, Home, Next, Clear.", await FailureOf(() => page.FollowAsync("Later")));
        Assert.Contains("The controls are: q, inStock, brand, sort.", await FailureOf(() => page.FillAsync(query => query.Max, 5)));
        Assert.Contains("no box with the value \"Other\"", await FailureOf(() => page.TickAsync(query => query.Brands, "Other")));
        Assert.Contains("no earlier entry", await FailureOf(page.BackAsync));
        Assert.Contains("answered 500", (await Assert.ThrowsAsync<HttpRequestException>(() => factory.Client.OpenAsync<ProductQuery>("/mistakes/no-id"))).Message);
    }
}
