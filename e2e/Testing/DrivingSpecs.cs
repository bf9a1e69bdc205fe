using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>QueryHtmx.Playwright's typed actions, and its control of requests.</summary>
public class DrivingSpecs : Spec
{
    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_page_is_driven_by_its_properties(Mode mode)
    {
        var lab = await (await NewTabAsync(mode)).OpenAsync("/lab", new LabQuery { Page = 2 });

        await lab.FillAsync(query => query.Search, "red lamp");
        await lab.TickAsync(query => query.Brands, "Smith, Jones & Co");
        await lab.UntickAsync(query => query.Active);
        await lab.FillAsync(query => query.Color, Color.Green);
        await lab.FillAsync(query => query.Shades, [Color.Red, Color.Green]);
        await lab.FillAsync(query => query.Attr["size"], "10");
        await lab.FollowAsync(query => query.Tab, Tab.Reviews);
        Assert.Equal(
            "/lab?active=false&attr.size=10&brand=Smith,+Jones+%26+Co&color=green&q=red+lamp&shades=red&shades=green&tab=reviews",
            lab.Address);

        await lab.TypeAsync(query => query.Max, "5000");
        Assert.Equal("max", Assert.Single(lab.Issues).Key);
        await lab.BackAsync();
        await lab.BackAsync();
        Assert.Equal((Tab.Info, "10"), (lab.State.Tab, lab.State.Attr["size"]));
        await lab.ForwardAsync();
        await lab.ReloadAsync();
        Assert.Equal(Tab.Reviews, lab.State.Tab);
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task It_sorts_applies_ticks_rows_and_posts(Mode mode)
    {
        var orders = await (await NewTabAsync(mode)).OpenAsync<OrderQuery>("/orders");

        await orders.SortAsync(query => query.Sort, OrderSort.IdDesc);
        await orders.SortAsync(query => query.Sort, OrderSort.GroupDesc, adds: true);
        await orders.FillAsync(query => query.Note, "late");
        Assert.Equal("", orders.State.Note);
        await orders.ApplyAsync();
        await orders.TickRowAsync(70);
        await orders.PressAsync("Ship");

        await Expect(Page.Locator("#message")).ToHaveTextAsync("Shipped 70 at ?note=late&sort=id-desc&sort=group-desc");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task Prefixes_and_path_values_are_read_and_written(Mode mode)
    {
        var page = await NewTabAsync(mode);
        var users = await page.OpenAsync<ProductQuery>("/twice", options: new() { Prefix = "users" });
        var orders = await page.OpenAsync<ProductQuery>("/twice", options: new() { Prefix = "orders", Defaults = new() { Sort = ProductSort.PriceDesc } });
        await users.FillAsync(query => query.Search, "ann");
        await orders.FollowAsync(query => query.Page, 2);
        Assert.Equal(("ann", 1, 2), (users.State.Search, users.State.Page, orders.State.Page));

        var files = await page.OpenAsync("/files", new FileRoute("ann", "a b/c.txt", Raw: true));
        Assert.Equal(("/files/ann/a%20b/c.txt?raw=true", "a b/c.txt"), (files.Address, files.State.Path));
        await files.FollowAsync("Root");
        Assert.Equal(new FileRoute("ann", Raw: true), files.State);
    }

    [Theory, OnEachHtmx]
    public async Task It_works_among_the_documented_widgets(Mode mode)
    {
        var page = await (await NewTabAsync(mode)).OpenAsync<ShowroomQuery>("/showroom");
        var day = new DateOnly(2024, 3, 4);

        await page.TickAsync(query => query.InStock);
        await page.TickAsync(query => query.Fresh);
        await page.FillAsync(query => query.Color, Color.Green);
        await page.FillAsync(query => query.Country, "no");
        await page.FillAsync(query => query.Brands, ["Acme", "Zenith"]);
        await page.FillAsync(query => query.Until, day);
        await page.FillAsync(query => query.Note, "x");
        await page.FillAsync(query => query.Maker, "Birch");
        await page.FillAsync(query => query.Size, "l");
        await page.FillAsync(query => query.Min, 20);

        Assert.Equal(
            "/showroom?brand=Acme&brand=Zenith&color=green&country=no&fresh=true&inStock=true&maker=Birch&min=20&note=x&size=l&until=2024-03-04",
            page.Address);
        await Page.AssertFreshAsync();
    }

    [Fact]
    public async Task What_a_visitor_could_not_do_fails_with_the_reason()
    {
        var lab = await (await NewTabAsync(Mode.Htmx2)).OpenAsync<LabQuery>("/lab");
        static async Task<string> FailureOf(Func<Task> step) => (await Assert.ThrowsAsync<InvalidOperationException>(step)).Message;

        Assert.Contains("no earlier entry", await FailureOf(lab.BackAsync));
        Assert.Contains("The links are: Leave,", await FailureOf(() => lab.FollowAsync("Later")));
        Assert.Contains("The controls are: q, slow,", await FailureOf(() => lab.FillAsync(query => query.Page, 2)));
        Assert.Contains("has no option \"Oslo\"", await FailureOf(() => lab.FillAsync(query => query.City, "Oslo")));
        Assert.Contains("For a select, use FillAsync", await FailureOf(() => lab.SortAsync(query => query.Sort, ProductSort.PriceAsc)));
        await lab.FollowAsync("Open");
        Assert.Contains("behind a dialog", await FailureOf(() => lab.TickAsync(query => query.InStock)));
        Assert.Contains("JavaScriptEnabled = false", await FailureOf(() => Page.OpenAsync<LabQuery>("/lab", options: new() { Script = false })));
    }

    [Theory, OnEachHtmx]
    public async Task A_page_or_a_step_that_the_server_refuses_throws_with_its_status(Mode mode)
    {
        var page = await NewTabAsync(mode);
        Assert.Contains("answered 404", (await Assert.ThrowsAsync<HttpRequestException>(() => page.WalkAsync("/absent"))).Message);

        var shelf = await page.OpenAsync<ShelfQuery>("/shelf/fails");
        Assert.Contains("answered 500", (await Assert.ThrowsAsync<HttpRequestException>(() => shelf.TickAsync(query => query.InStock))).Message);
        Assert.Contains("A step has failed", (await Assert.ThrowsAsync<QueryCheckException>(() => page.AssertFreshAsync("#results"))).Message);
    }

    [Theory, OnEachHtmx]
    public async Task Back_wins_over_a_held_step(Mode mode)
    {
        var page = await NewTabAsync(mode);
        var shelf = await page.OpenAsync<ShelfQuery>("/shelf");
        await shelf.FollowAsync("Next");

        var slow = await page.HoldRequestAsync(() => shelf.TickAsync(query => query.InStock));
        await shelf.BackAsync();
        await slow.ReleaseAsync();

        await page.AssertFreshAsync();
        Assert.Equal("/shelf", shelf.Address);
        await slow.WaitForAbortAsync();
        Assert.DoesNotContain(Network.Requests, query => query.Contains("inStock"));
    }

    [Theory]
    [OnEachHtmx(503)]
    [OnEachHtmx(0)]
    public async Task A_failed_step_shows_the_alert(Mode mode, int status)
    {
        var shelf = await (await NewTabAsync(mode)).OpenAsync<ShelfQuery>("/shelf");
        await Page.EvaluateAsync("addEventListener('query:error', event => window.heard = event.detail.status)");

        var step = await Page.HoldRequestAsync(() => shelf.FillAsync(query => query.Search, "lamp"));
        await step.FailAsync(status == 0 ? null : status);
        await shelf.PressAsync("Try again");

        Assert.Equal(("lamp", status), (shelf.State.Search, await Page.EvaluateAsync<int>("heard")));
    }

    [Theory, OnEachHtmx]
    public async Task A_delay_outlasts_a_reload_until_it_is_ended(Mode mode)
    {
        var shelf = await (await NewTabAsync(mode)).OpenAsync<ShelfQuery>("/shelf");
        await Page.DelayRequestsAsync(TimeSpan.FromHours(1));
        await shelf.ReloadAsync();

        await Link("Next").ClickAsync();
        await Expect(Page.Locator("#results")).ToHaveAttributeAsync("aria-busy", "true");
        await Page.DelayRequestsAsync(TimeSpan.Zero);
        await shelf.FollowAsync(query => query.Page, 3);

        Assert.Equal(["?page=3"], Network.Requests);
    }
}
