namespace QueryHtmx.Tests;

/// <summary>The Catalog on a phone, behind a slow server, and on the way back from a product.</summary>
public class VisitorSpecs : CatalogSpec
{
    [Theory, OnEachHtmx]
    public async Task The_drawer_shows_waiting_and_failure_and_a_tap_beside_it_only_closes_it(Mode mode)
    {
        await OpenDrawerAsync(mode);
        var step = await Page.HoldRequestAsync(() => Page.GetByLabel("Acme").CheckAsync());
        Assert.Equal("waiting", await Page.EvaluateAsync<string>("getComputedStyle(facets, '::before').animationName"));
        await step.FailAsync();
        await Expect(Page.Locator("#facets .query-error")).ToBeInViewportAsync();

        var product = (await Page.Locator(".products li").First.BoundingBoxAsync())!;
        await Page.Mouse.ClickAsync(product.X + 5, product.Y + 20);
        await Page.Locator("#results .query-error button").ClickAsync();
        await ShowsAsync("/?brand=Acme");
    }

    [ChromiumTheory("Playwright cannot turn script off in Firefox."), InlineData(Mode.ScriptOff)]
    public async Task Without_script_the_drawer_s_first_button_applies(Mode mode)
    {
        await OpenDrawerAsync(mode);
        await Page.GetByLabel("Acme").CheckAsync();
        await Page.Locator("#facets .drawer-button:visible").ClickAsync();
        await AtAsync("/?brand=Acme");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task The_way_back_leads_to_the_row_in_the_list_that_it_came_from(Mode mode)
    {
        await OpenAsync(mode, "/admin?soldOut.sort=name&stocked.page=2");
        var id = await Page.Locator("#sold-out tbody tr").Last.GetAttributeAsync("id");
        await Page.Locator($"#{id} a").ClickAsync();
        await Link("Back to the results").ClickAsync();
        await AtAsync("/admin?soldOut.sort=name&stocked.page=2#" + id);
        await Expect(Page.Locator($"#{id}")).ToBeInViewportAsync();
    }

    [Theory, OnEachHtmx]
    public async Task The_dialog_s_brand_link_keeps_the_arrangement_and_is_a_fresh_load_s(Mode mode)
    {
        await NewTabAsync(mode);
        await Page.WalkAsync("/?product=42&size=12&sort=newest", new() { Replay = """set({"view": "list"})""" });
        Assert.EndsWith("&size=12&sort=newest&view=list", await Page.Locator("dialog dd a").GetAttributeAsync("href"));
    }

    private async Task OpenDrawerAsync(Mode mode)
    {
        await OpenAsync(mode, "/");
        await Page.SetViewportSizeAsync(360, 640);
        await Button("Filters").ClickAsync();
    }
}
