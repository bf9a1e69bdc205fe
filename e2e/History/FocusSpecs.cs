using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>What a visitor with a keyboard or a screen reader needs of a step.</summary>
public class FocusSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task Load_more_leaves_focus_on_the_first_new_row(Mode mode)
    {
        await OpenAsync(mode, "/orders/more");
        await Link("Show more").PressAsync("Enter");
        await AtAsync("/orders/more?count=40");
        Assert.Equal("Order 21", (await FocusAsync()).Trim());
    }

    [Theory, OnEachHtmx]
    public async Task A_link_that_scrolls_to_the_top_leaves_focus_on_the_results(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Link("Cheapest").PressAsync("Enter");
        await AtAsync("/lab?sort=price-asc");
        Assert.Equal("results", await FocusAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_column_keeps_focus_as_it_joins_the_order(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        await Link("Group").PressAsync("Shift+Enter");
        await AtAsync("/orders?sort=id&sort=group");
        Assert.Equal("Group2", await FocusAsync());
    }

    [Theory, OnEachHtmx]
    public async Task The_alert_stands_in_the_results_that_failed_and_Try_again_leaves_focus_there(Mode mode)
    {
        await OpenAsync(mode, "/twice");
        await (await Page.HoldRequestAsync(() => Link("More orders").ClickAsync())).FailAsync(500);
        await Page.Locator("#orders .query-error button").PressAsync("Enter");
        await ShowsAsync("/twice?orders.page=2");
        Assert.Equal("orders", await FocusAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Far_down_a_list_the_alert_stands_by_the_link_that_failed(Mode mode)
    {
        await OpenAsync(mode, "/orders/more?count=40");
        await (await Page.HoldRequestAsync(() => Link("Show more").PressAsync("Enter"))).FailAsync(500);
        await Expect(Page.Locator(".query-error")).ToBeInViewportAsync();
        await Expect(Link("Show more")).ToBeInViewportAsync();

        await Page.Locator(".query-error button").PressAsync("Enter");

        await AtAsync("/orders/more?count=50");
        Assert.Equal("Order 41", (await FocusAsync()).Trim());
    }

    [Theory, OnEachHtmx]
    public async Task A_region_with_a_line_of_text_is_not_taken_for_the_results(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        await (await Page.HoldRequestAsync(() => Control("q").FillAsync("lamp"))).FailAsync(500);
        await Expect(Page.Locator("#results > .query-error")).ToBeVisibleAsync();
    }

    [ChromiumTheory("The spec listens to ariaNotify."), OnEachHtmx]
    public async Task A_step_that_leaves_the_status_as_it_was_is_announced_all_the_same(Mode mode)
    {
        var ledger = await (await NewTabAsync(mode)).OpenAsync<LedgerQuery>("/ledger");
        await Page.EvaluateAsync("() => { const real = state.ariaNotify; window.said = []; state.ariaNotify = text => (said.push(text), real.call(state, text)); }");

        await ledger.FollowAsync("Next");
        await Page.EvaluateAsync("queryHtmx.refresh()");

        Assert.Equal(["Current with 0 entries"], await Page.EvaluateAsync<string[]>("said"));
    }

    [Theory]
    [OnEachHtmx("/ledger", true)]
    [OnEachHtmx("/ledger", false)]
    [OnEachHtmx("/ledger/keep", false)]
    public async Task A_sort_and_a_search_with_the_same_count_are_each_announced_once(
        Mode mode, string path, bool hasAriaNotify)
    {
        const string Status = "Current with 0 entries";
        await OpenAsync(mode, path);
        await Page.EvaluateAsync(
            """
            hasAriaNotify => {
              window.said = [];
              Element.prototype.ariaNotify = hasAriaNotify ? text => said.push(`notified: ${text}`) : undefined;
              const status = document.querySelector("#state");
              new MutationObserver(() => said.push(`written: ${status.textContent}`))
                .observe(status, { childList: true, characterData: true, subtree: true });
            }
            """,
            hasAriaNotify);
        Task<string[]> SaidAsync() => Page.EvaluateAsync<string[]>("said.splice(0)");
        string[] once = [hasAriaNotify ? $"notified: {Status}" : $"written: {Status}"];

        await Link("Sort").ClickAsync();
        await AtAsync(path + "?sort=price-asc");
        Assert.Equal(once, await SaidAsync());

        await Control("q").FillAsync("lamp");
        await AtAsync(path + "?q=lamp&sort=price-asc");
        Assert.Equal(once, await SaidAsync());

        await Page.EvaluateAsync("queryHtmx.refresh()");
        Assert.Empty(await SaidAsync());
    }

    [Theory, InlineData("ltr"), InlineData("rtl")]
    public async Task A_label_keeps_its_count_after_it_and_its_own_letters_in_order(string direction)
    {
        await OpenAsync(Mode.Htmx2, "/ledger?brand=C%2B%2B");
        await Page.EvaluateAsync("direction => document.dir = direction", direction);
        var label = Page.Locator("label", new() { HasText = direction == "ltr" ? "שלום" : "C++" });
        var (name, count) = ((await label.Locator("bdi").BoundingBoxAsync())!, (await label.Locator("span").BoundingBoxAsync())!);

        Assert.Equal(direction == "ltr", name.X < count.X);
        Assert.Equal("ltr", await Page.Locator("#results li bdi").EvaluateAsync<string>("chip => getComputedStyle(chip).direction"));
    }
}
