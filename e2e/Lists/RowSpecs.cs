namespace QueryHtmx.Tests;

/// <summary>Handlers, selection, sorting and load more.</summary>
public class RowSpecs : Spec
{
    private ILocator Count => Page.Locator("[data-query-select-count]");

    [Theory]
    [OnEachHtmx("/orders", AndScriptOff = true)]
    [OnEachHtmx("/orders/boost")]
    public async Task An_export_runs_once_with_the_present_state(Mode mode, string path)
    {
        await OpenAsync(mode, path + "?ref=r");
        await Link("Norway").ClickAsync();
        await AtAsync(path + "?country=no&ref=r");
        await Link("Reviews").ClickAsync();
        await AtAsync(path + "?country=no&tab=reviews&ref=r");
        await Link("Export").ClickAsync();
        await Expect(Page.Locator("body")).ToHaveTextAsync("1 ?country=no&tab=reviews r");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_form_s_button_exports_what_the_form_shows(Mode mode)
    {
        await OpenAsync(mode, "/orders?q=a&ref=r");
        await Control("note").FillAsync("draft");
        await Button("Export what is shown").ClickAsync();
        await Expect(Page.Locator("body")).ToHaveTextAsync("1 ?note=draft&q=a r");
    }

    [Theory, OnEachHtmx]
    public async Task The_app_s_own_request_carries_the_present_state(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        await Link("Norway").ClickAsync();
        await AtAsync("/orders?country=no");
        await Link("Reviews").ClickAsync();
        await Button("Preview").ClickAsync();
        await Expect(Page.Locator("#panel")).ToHaveTextAsync("?country=no&tab=reviews");
    }

    [Theory]
    [OnEachHtmx("/orders")]
    [OnEachHtmx("/orders/keep")]
    public async Task Ticks_stay_with_their_rows_and_are_posted_from_every_page(Mode mode, string path)
    {
        await OpenAsync(mode, path);
        await Box("2").CheckAsync();
        await Page.EvaluateAsync("queryHtmx.refresh()");
        await Expect(Box("2")).ToBeCheckedAsync();
        await Expect(Page.Locator("#all")).ToHaveJSPropertyAsync("indeterminate", true);

        await Link("Id").ClickAsync();
        await AtAsync(path + "?sort=id-desc");
        await Expect(Page.Locator("table :checked")).ToHaveCountAsync(0);
        await Page.Locator("#all").CheckAsync();
        await Expect(Count).ToHaveTextAsync("21 selected");
        await Page.Locator("#all").UncheckAsync();
        await Box("70").CheckAsync();

        await Page.RunAndWaitForResponseAsync(() => Button("Check").ClickAsync(), response => response.Request.Method == "POST");
        await Page.RestAsync();
        await Expect(Count).ToHaveTextAsync("2 selected");
        await Button("Ship").ClickAsync();
        await Expect(Page.Locator("#message")).ToHaveTextAsync("Shipped 2 70 at ?sort=id-desc");
        await Expect(Count).ToBeEmptyAsync();

        await Box("69").CheckAsync();
        await Button("Untick all").ClickAsync();
        await Expect(Count).ToBeEmptyAsync();
        Assert.Equal(1, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task The_app_s_own_request_outlasts_a_step(Mode mode)
    {
        await OpenAsync(mode, "/orders?q=a");
        var held = await Page.HoldRequestAsync(() => Button("Preview").ClickAsync());
        await Link("Norway").ClickAsync();
        await AtAsync("/orders?country=no&q=a");
        await held.ReleaseAsync();
        await Expect(Page.Locator("#panel")).ToHaveTextAsync("?q=a");
    }

    [Theory, OnEachHtmx]
    public async Task A_row_that_is_ticked_during_a_post_stays_ticked(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        await Box("3").CheckAsync();
        var held = await Page.HoldRequestAsync(() => Button("Ship").ClickAsync());
        await Box("4").CheckAsync();
        await held.ReleaseAsync();
        await Expect(Page.Locator("#message")).ToContainTextAsync("Shipped 3 at");
        await Expect(Count).ToHaveTextAsync("1 selected");
        await Expect(Box("4")).ToBeCheckedAsync();
    }

    [Theory, OnEachHtmx]
    public async Task Shift_adds_a_column_to_the_order(Mode mode)
    {
        await OpenAsync(mode, "/orders?count=30");
        var group = Page.Locator("th a", new() { HasText = "Group" });
        foreach (var query in new[] { "?sort=id&sort=group", "?sort=id&sort=group-desc", "" })
        {
            await group.ClickAsync(new() { Modifiers = [KeyboardModifier.Shift] });
            await ShowsAsync("/orders" + query);
        }

        await GoAsync(-1);
        await Expect(Page.Locator("th .query-rank")).ToHaveTextAsync(["1", "2"]);
        await group.ClickAsync();
        await ShowsAsync("/orders?sort=group");
        await Link("Then by group").ClickAsync(new() { Modifiers = [KeyboardModifier.Shift] });
        await ShowsAsync("/orders?sort=group-desc");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task More_rows_join_those_that_are_there_and_Back_returns_to_a_row(Mode mode)
    {
        await OpenAsync(mode, "/orders/more", backForwardCache: false);
        await Link("Order 3").EvaluateAsync("link => link.marked = true");
        await Link("Show more").ClickAsync();
        await AtAsync("/orders/more?count=40");
        Assert.Equal(mode != Mode.ScriptOff, await Link("Order 3").EvaluateAsync<bool>("link => link.marked === true"));
        Assert.Equal(mode == Mode.ScriptOff ? 1 : 0, await NewEntriesAsync());

        await Link("Order 39").ClickAsync();
        await AtAsync("/plain/39");
        await Page.GoBackAsync();
        await Expect(Link("Order 39")).ToBeInViewportAsync();
    }

    [Theory, OnEachHtmx]
    public async Task Scrolling_loads_more_up_to_the_cap(Mode mode)
    {
        await OpenAsync(mode, "/orders/scroll");
        await AtAsync("/orders/scroll");
        foreach (var count in new[] { 40, 50 })
        {
            await Page.EvaluateAsync("document.querySelector('[data-query-more]').scrollIntoView()");
            await AtAsync($"/orders/scroll?count={count}");
        }

        await Expect(Page.Locator("[data-query-more]")).ToBeHiddenAsync();
        Assert.Equal((2, 0), (Network.Requests.Count, await NewEntriesAsync()));
    }

    [Theory, OnEachHtmx]
    public async Task The_address_bar_never_ends_in_punctuation(Mode mode)
    {
        await OpenAsync(mode, "/orders?tab=reviews&ref=end.");
        await Control("q").FillAsync("Ltd.");
        await ShowsAsync("/orders?q=Ltd.&tab=reviews&ref=end%2E");
        await Page.EvaluateAsync("queryHtmx.set({ ref: null })");
        await Page.EvaluateAsync("queryHtmx.set({ tab: null })");
        await ShowsAsync("/orders?q=Ltd%2E");
    }
}
