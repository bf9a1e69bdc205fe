using Deque.AxeCore.Playwright;

namespace QueryHtmx.Tests;

public class ShopSpecs : CatalogSpec
{
    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_visitor_filters_sorts_pages_removes_a_chip_and_walks_back(Mode mode)
    {
        await OpenAsync(mode, "/");
        await Page.GetByLabel("Smith, Jones & Co").CheckAsync();
        await Page.GetByLabel("Max price").FillAsync("400");
        await Page.GetByLabel("Sort").SelectOptionAsync("price-asc");
        await ApplyAsync();
        await ShowsAsync("/?brand=Smith,+Jones+%26+Co&max=400&sort=price-asc");
        await Link("Next").ClickAsync();
        await ShowsAsync("/?brand=Smith,+Jones+%26+Co&max=400&page=2&sort=price-asc");
        await Link("List").ClickAsync();
        await Link("Remove Brand: Smith, Jones & Co").ClickAsync();
        await ShowsAsync("/?max=400&sort=price-asc&view=list");
        await Link("Clear all").ClickAsync();
        await ShowsAsync("/?sort=price-asc&view=list");
        await GoAsync(-1);
        await GoAsync(-1);
        await ShowsAsync("/?brand=Smith,+Jones+%26+Co&max=400&page=2&sort=price-asc&view=list");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_visitor_goes_down_the_aisles_to_a_band_an_attribute_and_a_brand_that_they_look_for(Mode mode)
    {
        await OpenAsync(mode, "/?q=kettle");
        foreach (var choice in new[] { "Dining", "Tea & coffee", "500 ml", "Under $25" })
        {
            await Page.GetByLabel(choice).CheckAsync();
            await ApplyAsync();
            await Expect(Page.Locator(".chips")).ToContainTextAsync(choice);
        }

        await Page.GetByLabel("Find a brand").FillAsync("orsted");
        await ApplyAsync();
        await Expect(Page.Locator("[name=brand][type=checkbox]")).ToHaveCountAsync(1);
        await Page.GetByLabel("Ørsted Hjem").CheckAsync();
        await ApplyAsync();
        await ShowsAsync("/?aisle=14&aisle=15&attr.capacity=500+ml&band=0&brand=%C3%98rsted+Hjem&q=kettle");

        await Link("All aisles").ClickAsync();
        await Link("Remove Brand: Ørsted Hjem").ClickAsync();
        await ShowsAsync("/?attr.capacity=500+ml&band=0&q=kettle");
        await Expect(Page.Locator(".products mark").First).ToHaveTextAsync("Kettle");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_favourite_keeps_the_state_and_the_product_s_page_leads_back_to_it(Mode mode)
    {
        await OpenAsync(mode, "/?inStock=true&page=2&product=42");
        await MarkAsync();
        await Button("Favourite").ClickAsync();
        await Expect(Page.Locator("#favourite")).ToHaveAttributeAsync("aria-pressed", "true");
        await ShowsAsync("/?inStock=true&page=2&product=42");
        Assert.Equal(mode != Mode.ScriptOff, await IsMarkedAsync());

        await Link("Open its own page").ClickAsync();
        await AtAsync("/products/42?inStock=true&page=2");
        await Button("Favourite").ClickAsync();
        await Expect(Page.Locator("#favourite")).ToHaveAttributeAsync("aria-pressed", "false");
        await Link("Back to the results").ClickAsync();
        await ShowsAsync("/?inStock=true&page=2#product-42");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task The_admin_s_tables_sort_and_page_on_their_own(Mode mode)
    {
        await OpenAsync(mode, "/admin");
        await Page.Locator("#sold-out").Locator(Link("Next")).ClickAsync();
        await AtAsync("/admin?soldOut.page=2");
        await Page.Locator("#stocked").Locator(Link("Price")).ClickAsync();
        await AtAsync("/admin?soldOut.page=2&stocked.sort=price");
        await Page.Locator("#stocked [aria-sort=ascending] a").ClickAsync();
        await ShowsAsync("/admin?soldOut.page=2&stocked.sort=price-desc");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task The_admin_applies_a_filter_exports_it_and_adds_ticked_rows_to_the_favourites(Mode mode)
    {
        await OpenAsync(mode, "/admin?stocked.page=2");
        var table = Page.Locator("#stocked");
        await table.GetByLabel("Search").FillAsync("lamp");
        await AtAsync("/admin?stocked.page=2");
        await table.Locator(Button("Apply")).ClickAsync();
        await ShowsAsync("/admin?stocked.q=lamp");

        var download = await Page.RunAndWaitForDownloadAsync(() => table.Locator(Link("Export as CSV")).ClickAsync());
        Assert.Equal("in-stock.csv", download.SuggestedFilename);

        await table.Locator("tbody input").First.CheckAsync();
        await Page.Locator("#sold-out tbody input").Last.CheckAsync();
        await Button("Add to favourites").ClickAsync();
        await Expect(Page.Locator("#message")).ToHaveTextAsync("Added 2 products to your favourites.");
        await AtAsync("/admin?stocked.q=lamp");
        await Expect(Page.GetByRole(AriaRole.Img, new() { Name = "Favourite" })).ToHaveCountAsync(2);
        await Expect(Page.Locator("input:checked")).ToHaveCountAsync(0);
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task On_a_phone_products_come_first_and_the_filters_are_in_a_drawer(Mode mode)
    {
        await OpenAsync(mode, "/");
        await Page.SetViewportSizeAsync(360, 640);
        await Expect(Page.Locator(".products li").First).ToBeInViewportAsync(new() { Ratio = 0.9f });
        await Expect(Page.GetByLabel("Acme")).ToBeHiddenAsync();

        await Button("Filters").ClickAsync();
        await Page.GetByLabel("Acme").CheckAsync();
        await ApplyAsync();
        await AtAsync("/?brand=Acme");
        await Expect(Page.Locator("#facets")).ToBeVisibleAsync(new() { Visible = mode != Mode.ScriptOff });
    }

    [Theory, OnEachHtmx]
    public async Task The_shop_is_usable_by_keyboard(Mode mode)
    {
        await OpenAsync(mode, "/");
        await Page.GetByLabel("Search").FocusAsync();
        await Page.Keyboard.PressAsync("Tab");
        await Page.Keyboard.PressAsync("ArrowDown");
        await AtAsync("/?category=lighting");
        await Page.Keyboard.PressAsync("ArrowDown");
        await AtAsync("/?category=furniture");

        var card = Page.Locator(".products a").First;
        await card.PressAsync("Enter");
        await Expect(Page.Locator("dialog:modal")).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("Escape");
        await AtAsync("/?category=furniture");
        await Expect(card).ToBeFocusedAsync();
    }

    [ChromiumTheory("Playwright cannot choose the colour scheme in Firefox.")]
    [InlineData("/?brand=Acme&max=abc&page=2&size=6")]
    [InlineData("/?q=nothing+like+this")]
    [InlineData("/?product=42&size=6&view=list")]
    [InlineData("/?aisle=1&aisle=2&attr.colour=red&band=0&q=chair&size=6")]
    [InlineData("/products/42")]
    [InlineData("/inventory?group=category&sort=brand,-price&where=price:gte:20&where=name:has:lamp")]
    [InlineData("/admin")]
    [InlineData("/admin?stocked.sort=price,name-desc")]
    public async Task Axe_finds_no_violation_light_or_dark_wide_or_narrow(string url)
    {
        await OpenAsync(Mode.Htmx2, url);
        foreach (var (scheme, width) in new[] { (ColorScheme.Light, 1280), (ColorScheme.Dark, 360) })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await Page.SetViewportSizeAsync(width, 800);
            var violations = (await Page.RunAxe()).Violations.Select(violation => $"{scheme} {violation.Id}: {violation.Nodes[0].Html}");
            Assert.Equal("", string.Join('\n', violations));
            Assert.Equal(width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }
    }
}
