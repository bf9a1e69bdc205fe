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
    public async Task A_shallow_change_makes_no_request_so_what_the_server_rendered_from_it_is_stale()
    {
        var page = await factory.Client.OpenAsync<ShelfQuery>("/shelf/shallow");

        await page.FollowAsync(query => query.Tab, Tab.Reviews);

        Assert.Equal(("/shelf/shallow?tab=reviews", QueryHistory.Push), (page.Address, page.LastChange));
        Assert.Equal("reviews", page.Document.QuerySelector("#results")!.GetAttribute("data-shallow-tab"));
        Assert.Equal("Info", page.Document.QuerySelector("h2")!.TextContent);
    }

    [Theory]
    [InlineData("/files")]
    [InlineData("/files/ann")]
    [InlineData("/files/ann/a%20b/c.txt")]
    [InlineData("/files/{owner}/{**path}")]
    public async Task Path_values_are_written_and_read(string url)
    {
        var route = new FileRoute("ann", "a b/c.txt", Raw: true);
        var page = await factory.Client.OpenAsync(url, route);
        Assert.Equal(("/files/ann/a%20b/c.txt?raw=true", route), (page.Address, page.State));
    }

    [Fact]
    public async Task A_list_goes_into_the_path_and_the_URL_s_own_value_wins()
    {
        var page = await factory.Client.OpenAsync("/peers", new PeersQuery { Folders = ["a/b", "c"] });
        Assert.Equal(["a/b", "c"], page.State.Folders);
        Assert.Equal("bob", (await factory.Client.OpenAsync("/files/bob", new FileRoute("ann"))).State.Owner);

        var usual = new FileRoute("ann");
        Assert.Equal("/files/ann", (await factory.Client.OpenAsync("/files", usual, new() { Defaults = usual })).Address);

        var misplaced = await Assert.ThrowsAsync<InvalidOperationException>(() => factory.Client.OpenAsync("/design", new FileRoute("ann")));
        Assert.Contains("has no place for Owner", misplaced.Message);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task Entries_of_a_dictionary_are_driven_like_properties(bool script)
    {
        var peers = await factory.Client.OpenAsync<PeersQuery>("/peers", options: new() { Script = script });
        await peers.FillAsync(query => query.Boxes["a.b"].Width, 7);
        Assert.Equal(7, peers.State.Boxes["a.b"].Width);

        var shelf = await factory.Client.OpenAsync<ShelfQuery>("/shelf", options: new() { Script = script });
        await shelf.TickAsync(query => query.Attr["colour"], "red");
        await shelf.TickAsync(query => query.Attr["colour"], "blue");
        await shelf.UntickAsync(query => query.Attr["colour"], "red");
        Assert.Equal("/shelf?attr.colour=blue", shelf.Address);
    }

    [Theory, InlineData(true, "3 70"), InlineData(false, "70")]
    public async Task Ticked_rows_are_posted_with_the_state(bool script, string shipped)
    {
        var page = await factory.CreateClient().OpenAsync<OrderQuery>("/orders", options: new() { Script = script });

        await page.TickRowAsync(3);
        await page.SortAsync(query => query.Sort, OrderSort.IdDesc);
        await page.TickRowAsync(70);
        await page.PressAsync("Ship");

        Assert.Equal($"Shipped {shipped} at ?sort=id-desc", page.Document.QuerySelector("#message")!.TextContent);
        Assert.Empty(page.Document.QuerySelectorAll("[name=Selected]:checked"));
    }

    [Fact]
    public async Task Ticks_are_counted_and_outlast_a_post_that_shows_the_page_again()
    {
        var page = await factory.CreateClient().OpenAsync<OrderQuery>("/orders");
        await page.TickRowAsync(1);
        await page.TickRowAsync(2);
        await page.UntickRowAsync(1);
        await page.PressAsync("Check");
        Assert.Equal("1 selected", page.Document.QuerySelector("[data-query-select-count]")!.TextContent);

        await page.PressAsync("Untick all");
        await page.SortAsync(query => query.Sort, OrderSort.GroupDesc, adds: true);
        Assert.Empty(page.Document.QuerySelectorAll("[name=Selected]:checked"));
        Assert.Equal([OrderSort.Id, OrderSort.GroupDesc], page.State.Sort);
    }

    [Theory]
    [InlineData("Plain save", "/lab?page=2&handler=Save", "?page=2&tab=reviews valid=True")]
    [InlineData("Post Save", "/lab?page=2&tab=reviews", "?page=2&tab=reviews valid=True")]
    [InlineData("Post Advance", "/lab?page=3&tab=reviews", "")]
    [InlineData("Post Leave", "/files/ann", null)]
    [InlineData("Dearest", "/lab?tab=reviews&uncontrolled=dear", "")]
    public async Task A_button_submits_its_form(string button, string address, string? output)
    {
        var page = await factory.CreateClient().OpenAsync("/lab", new LabQuery { Page = 2 });
        await page.FollowAsync("Reviews");

        await page.PressAsync(button);

        Assert.Equal((address, output), (page.Address, page.Document.QuerySelector("output")?.TextContent));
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
