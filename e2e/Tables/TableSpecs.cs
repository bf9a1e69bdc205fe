using Deque.AxeCore.Playwright;
using Fixtures;

namespace QueryHtmx.Tests;

public class TableSpecs : Spec
{
    private static int _tenants;

    private readonly string _billing = $"/billing/{Interlocked.Increment(ref _tenants)}";

    [Theory, OnEachHtmx("/invoices", AndScriptOff = true), OnEachHtmx("/invoices/keep")]
    public async Task A_visitor_builds_filters_and_Back_takes_each_away(Mode mode, string url)
    {
        await OpenAsync(mode, url + "?page=2");
        await Page.GetByText("Add a filter").ClickAsync();
        await Page.GetByLabel("Operator for Total").SelectOptionAsync("gte");
        await Page.GetByLabel("Value for Total").FillAsync("1000");
        await Page.GetByLabel("Value for Customer").FillAsync("cafe");
        await Button("Add").ClickAsync();
        await ShowsAsync(url + "?where=customer:has:cafe&where=total:gte:1000");
        await Expect(Page.GetByLabel("Value for Total")).ToHaveValueAsync("");

        await Page.GetByLabel("Match", new() { Exact = true }).SelectOptionAsync("any");
        await ApplyAsync();
        await ShowsAsync(url + "?match=any&where=customer:has:cafe&where=total:gte:1000");

        await Link("Remove Customer contains cafe").ClickAsync();
        await ShowsAsync(url + "?match=any&where=total:gte:1000");
        await GoAsync(-1);
        await ShowsAsync(url + "?match=any&where=customer:has:cafe&where=total:gte:1000");
        await GoAsync(-1);
        await ShowsAsync(url + "?where=customer:has:cafe&where=total:gte:1000");
        await GoAsync(-1);
        await ShowsAsync(url + "?page=2");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_keyboard_sorts_by_two_columns_and_hides_one(Mode mode)
    {
        await OpenAsync(mode, "/invoices");
        await Link("Status").PressAsync("Enter");
        await ShowsAsync("/invoices?sort=status");
        await Link("Then sort by Total").PressAsync("Enter");
        await ShowsAsync("/invoices?sort=status,total");
        await Link("Change Total in the order").PressAsync("Enter");
        await ShowsAsync("/invoices?sort=status,-total");

        await Page.GetByText("Columns").PressAsync("Enter");
        await Link("Hide Store").PressAsync("Enter");
        await ShowsAsync("/invoices?hide=store&sort=status,-total");
        await Expect(Page.Locator("thead")).Not.ToContainTextAsync("Store");
    }

    [Theory, OnEachHtmx]
    public async Task All_matching_stays_through_pages_and_goes_with_its_filter(Mode mode)
    {
        var page = await (await NewTabAsync(mode)).OpenAsync(_billing, new BillingQuery());
        await page.TickMatchingAsync();
        await page.UntickRowAsync(2);
        await page.FollowAsync(query => query.Page, 2);
        await Expect(Page.Locator("#count")).ToHaveTextAsync("59 selected");
        await Expect(Box("11")).ToBeCheckedAsync();

        await page.FilterAsync(query => query.Table.Where, "status:is:draft");
        await Expect(Page.Locator("#count")).ToBeEmptyAsync();
        await Expect(Page.GetByLabel("All 15 invoices")).Not.ToBeCheckedAsync();

        await page.TickMatchingAsync();
        await page.UntickRowAsync(8);
        await page.PressAsync("Delete");
        await Expect(Page.Locator("#message")).ToHaveTextAsync("Deleted 14.");
        await Expect(Page.Locator("#whole tbody a")).ToHaveTextAsync(["INV-008"]);
        await Expect(Page.Locator("#count")).ToBeEmptyAsync();
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_cell_is_edited_in_place_and_a_view_is_saved(Mode mode)
    {
        await OpenAsync(mode, _billing + "?sort=-issued");
        await Link("INV-060").ClickAsync();
        await Page.GetByLabel("Number", new() { Exact = true }).FillAsync("LAST");
        await Button("Save").ClickAsync();
        await Expect(Link("LAST")).ToBeVisibleAsync();
        await AtAsync(_billing + "?sort=-issued");

        await Page.GetByLabel("Name of this view").FillAsync("Newest");
        await Button("Save view").ClickAsync();
        await Expect(Link("Newest")).ToBeVisibleAsync();
        await Page.Locator("#by-hand th a").First.ClickAsync();
        await AtAsync(_billing + "?sort=total");
        await Link("Newest").ClickAsync();
        await AtAsync(_billing + "?sort=-issued");
    }

    [Theory, OnEachHtmx]
    public async Task On_a_page_without_regions_Try_again_leaves_focus_in_the_page(Mode mode)
    {
        await OpenAsync(mode, "/invoices");
        await Page.Locator("#results").EvaluateAsync("region => region.removeAttribute('data-query-region')");
        await Page.RouteAsync("**/invoices?sort=status", route => route.AbortAsync(), new() { Times = 1 });
        await Link("Status").ClickAsync();

        await Button("Try again").PressAsync("Enter");

        await AtAsync("/invoices?sort=status");
        await Expect(Page.Locator("main")).ToBeFocusedAsync();
    }

    [ChromiumTheory("Playwright reports no download in Firefox."), OnEachHtmx(AndScriptOff = true)]
    public async Task The_ticked_rows_are_exported_as_they_are_shown(Mode mode)
    {
        await OpenAsync(mode, "/invoices?hide=customer,store,issued,due,margin&sort=-total");
        await Page.GetByLabel("Select INV-028").CheckAsync();

        var download = await Page.RunAndWaitForDownloadAsync(() => Button("Export as CSV").ClickAsync());

        Assert.Equal("invoices.csv", download.SuggestedFilename);
        Assert.Equal(
            ["\"Number\",\"Status\",\"Total\"", "\"INV-028\",\"Draft\",1500.1"],
            await File.ReadAllLinesAsync(await download.PathAsync()));
    }

    [ChromiumTheory("Axe is run in one browser.")]
    [InlineData("/invoices?group=store&sort=status,-total&where=total:gte:100&where=nothing")]
    [InlineData("/invoices?where=total:gte:9999")]
    public async Task Axe_finds_no_violation_and_a_phone_scrolls_only_the_table(string url)
    {
        await OpenAsync(Mode.Htmx4, url);
        await Page.SetViewportSizeAsync(360, 800);
        await Page.GetByText("Add a filter").ClickAsync();
        await Page.GetByText("Columns").ClickAsync();

        Assert.Empty(
            (await Page.RunAxe()).Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"));
        Assert.Equal(360, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
