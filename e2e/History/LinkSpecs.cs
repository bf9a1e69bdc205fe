using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>What a link does to edits and other links that are still on their way.</summary>
public class LinkSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task A_shallow_link_leaves_a_failed_edit_and_its_alert(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await (await Page.HoldRequestAsync(() => Control("fast").FillAsync("kept"))).FailAsync();
        await (await Page.HoldRequestAsync(() => Link("Reviews").ClickAsync())).FailAsync();

        await Expect(Control("fast")).ToHaveValueAsync("kept");
        await Button("Try again").ClickAsync();
        await ShowsAsync("/lab?fast=kept&tab=reviews");
    }

    [Theory]
    [OnEachHtmx("Remove Brands: Acme", "?brand=%C3%98rsted&slow=typed")]
    [OnEachHtmx("Toggle Acme", "?brand=%C3%98rsted&slow=typed")]
    [OnEachHtmx("Open", "?brand=Acme&brand=%C3%98rsted&item=7&slow=typed")]
    [OnEachHtmx("Clear", "")]
    public async Task A_link_that_names_its_keys_is_laid_over_pending_edits(Mode mode, string link, string query)
    {
        await OpenAsync(mode, "/lab?brand=Acme&page=2");
        await Page.HoldRequestAsync(() => Box("Ørsted").CheckAsync());
        await Control("slow").FillAsync("typed");
        await Link(link).ClickAsync();
        await ShowsAsync("/lab" + query);
    }

    [Theory, OnEachHtmx]
    public async Task A_sort_is_laid_over_a_pending_edit(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        await Page.HoldRequestAsync(() => Control("q").FillAsync("lamp"));
        await Link("Group").ClickAsync();
        await ShowsAsync("/orders?q=lamp&sort=group");
    }

    [Theory, OnEachHtmx]
    public async Task Two_chips_that_are_removed_in_a_row_both_go(Mode mode)
    {
        await OpenAsync(mode, "/ledger?attr.colour=red&attr.colour=blue&attr.size=10");
        await Page.HoldRequestAsync(() => Link("Remove colour: red").ClickAsync());
        await Link("Remove size: 10").ClickAsync();
        await ShowsAsync("/ledger?attr.colour=blue");
    }

    [Theory, OnEachHtmx]
    public async Task Any_other_link_drops_an_edit_only_once_it_has_arrived(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("slow").FillAsync("typed");
        var link = await Page.HoldRequestAsync(() => Link("Onward").ClickAsync());
        await Expect(Control("slow")).ToHaveValueAsync("typed");
        await link.FailAsync(503);
        await Expect(Control("slow")).ToHaveValueAsync("typed");

        await Button("Try again").ClickAsync();
        await ShowsAsync("/lab?page=2");
    }

    [Theory, OnEachHtmx]
    public async Task Back_drops_an_edit_only_once_it_has_arrived(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);
        await Control("slow").FillAsync("typed");
        var back = await Page.HoldRequestAsync(() => GoAsync(-1));
        await Expect(Control("slow")).ToHaveValueAsync("typed");

        await back.ReleaseAsync();
        await AtAsync("/lab");
        await Expect(Control("slow")).ToHaveValueAsync("");
    }

    [Theory, OnEachHtmx]
    public async Task A_link_of_another_model_takes_an_edit_and_a_loading_link_along(Mode mode)
    {
        await OpenAsync(mode, "/twice");
        await Page.HoldRequestAsync(() => Control("users.q").FillAsync("ann"));
        await Link("More orders").ClickAsync();
        await ShowsAsync("/twice?orders.page=2&users.q=ann");

        await Page.HoldRequestAsync(() => Link("More users").ClickAsync());
        await Link("More orders").ClickAsync();
        await ShowsAsync("/twice?orders.page=3&users.page=2&users.q=ann");
    }

    [Theory]
    [OnEachHtmx("", "?sort=id-desc&sort=group")]
    [OnEachHtmx("?sort=id-desc", "?sort=id&sort=group")]
    public async Task A_column_is_added_to_an_order_that_is_still_loading(Mode mode, string before, string after)
    {
        await OpenAsync(mode, "/orders" + before);
        await Page.HoldRequestAsync(() => Link("Id").ClickAsync());
        await Link("Group").ClickAsync(new() { Modifiers = [KeyboardModifier.Shift] });
        await ShowsAsync("/orders" + after);
    }

    [Theory, OnEachHtmx]
    public async Task A_dialog_closes_before_the_server_answers(Mode mode)
    {
        await OpenAsync(mode, "/lab?item=7&page=3");
        var closing = await Page.HoldRequestAsync(() => Link("Close").ClickAsync());
        await Expect(Page.Locator("dialog[open]")).ToHaveCountAsync(0);
        await closing.ReleaseAsync();
        await ShowsAsync("/lab?page=3");
        Assert.Equal(("results", 1), (await FocusAsync(), Network.Requests.Count));
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_link_sets_or_toggles_a_whole_range(Mode mode)
    {
        var ledger = await (await NewTabAsync(mode)).OpenAsync("/ledger", new LedgerQuery { Price = new(10, 20) });
        await ledger.FollowAsync("Under 50");
        await Expect(Page.Locator("#cheap.on[aria-current]")).ToBeVisibleAsync();
        await ledger.FollowAsync("50 – 100");
        Assert.Equal(new(50, 100), ledger.State.Price);
        await ledger.FollowAsync("50 – 100");
        Assert.Equal("/ledger", ledger.Address);
    }
}

/// <summary>The same between the two tables of the Catalog's admin page.</summary>
public class TableLinkSpecs : CatalogSpec
{
    [Theory, OnEachHtmx]
    public async Task A_sort_of_one_table_takes_along_what_was_applied_in_the_other(Mode mode)
    {
        await OpenAsync(mode, "/admin");
        var stocked = Page.Locator("#stocked");
        await stocked.GetByLabel("Search").FillAsync("lamp");
        await Page.HoldRequestAsync(() => stocked.Locator(Button("Apply")).ClickAsync());
        await Page.Locator("#sold-out").Locator(Link("Price")).ClickAsync();
        await ShowsAsync("/admin?soldOut.sort=price&stocked.q=lamp");
    }
}
