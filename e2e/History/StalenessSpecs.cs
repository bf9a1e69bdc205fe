using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

/// <summary>A page shows what a fresh load would, however the browser has come by it.</summary>
public class StalenessSpecs : Spec
{
    private ILocator State => Page.Locator("#state");

    [Theory]
    [OnEachHtmx("/ledger", true)]
    [OnEachHtmx("/ledger/keep", true)]
    [OnEachHtmx("/ledger", false)]
    public async Task A_page_from_either_cache_is_checked_and_keeps_its_scroll_and_typing(Mode mode, string path, bool backForwardCache)
    {
        await OpenAsync(mode, path, backForwardCache);
        await Control("memo").FillAsync("typed");
        await Page.EvaluateAsync("scrollTo(0, 500)");
        await AwayAndBackAsync("Add");

        // Playwright's locators wait for ever on a page from Firefox's cache, so the page is asked directly.
        var tab = new PlaywrightTab(Page);
        Task<string?> StateAsync() => tab.EvaluateAsync("document.querySelector('#state')?.textContent.trim() ?? ''");
        await Probe.UntilAsync(async () => await StateAsync() == "Current with 1 entries");
        Assert.Equal("Current with 1 entries", await StateAsync());
        Assert.Equal("typed 500", await tab.EvaluateAsync("`${document.querySelector('[name=memo]').value} ${scrollY}`"));
    }

    [Theory]
    [OnEachHtmx(true)]
    [OnEachHtmx(false)]
    public async Task After_signing_out_it_gives_way_to_the_login_page(Mode mode, bool backForwardCache)
    {
        await OpenAsync(mode, "/ledger", backForwardCache);
        await AwayAndBackAsync("Lock");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
    }

    [Theory, OnEachHtmx]
    public async Task A_remembered_page_stays_beside_the_alert_while_the_server_is_down(Mode mode)
    {
        await OpenAsync(mode, "/orders/instant?q=a");
        await Link("Norway").ClickAsync();
        await AtAsync("/orders/instant?country=no&q=a");
        await MarkAsync();
        await (await Page.HoldRequestAsync(() => GoAsync(-1))).FailAsync();

        await Expect(State).ToHaveTextAsync("?q=a");
        await Button("Try again").ClickAsync();
        await ShowsAsync("/orders/instant?q=a");
        Assert.True(await IsMarkedAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_handler_s_content_stays_with_its_address(Mode mode)
    {
        await OpenAsync(mode, "/ledger?handler=Archive");
        await Link("Next").ClickAsync();
        await ShowsAsync("/ledger?page=2");
        await GoAsync(-1);
        await Expect(State).ToContainTextAsync("Archive");
        await ShowsAsync("/ledger?handler=Archive");
        await Control("q").FillAsync("x");
        await ShowsAsync("/ledger?q=x&handler=Archive");
    }

    [Theory]
    [OnEachHtmx("/ledger")]
    [OnEachHtmx("/ledger/keep")]
    public async Task On_Back_the_app_s_own_box_shows_the_server_s_text_even_with_focus(Mode mode, string path)
    {
        await OpenAsync(mode, path);
        await Link("Next").ClickAsync();
        await AtAsync(path + "?page=2");
        await Page.Locator("#mine").FillAsync("typed");
        await GoAsync(-1);
        await Expect(Page.Locator("#mine")).ToHaveValueAsync("Page 1");
        await Expect(Page.Locator("#mine")).ToBeFocusedAsync();
    }

    [Theory, OnEachHtmx]
    public async Task Back_leaves_the_app_s_own_history_state(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);
        await Page.EvaluateAsync("history.replaceState({ ...history.state, mine: 'kept' }, '')");
        await Link("Onward").ClickAsync();
        await AtAsync("/lab?page=3");

        await GoAsync(-1);

        await AtAsync("/lab?page=2");
        Assert.Equal("kept", await Page.EvaluateAsync<string>("history.state.mine"));
    }

    [Theory, OnEachHtmx]
    public async Task After_a_new_deployment_a_step_is_a_real_load_with_the_state(Mode mode)
    {
        await NewTabAsync(mode);
        await Page.RouteAsync("**/ledger?page=2", AsFromEarlierBuildAsync, new() { Times = 1 });
        await Page.GotoAsync("/ledger?page=2");
        await MarkAsync();

        // CheckAsync would look at the box again, in a document that may be gone by then.
        await Box("C++").ClickAsync();

        await ShowsAsync("/ledger?brand=C%2B%2B");
        Assert.False(await IsMarkedAsync());
    }

    [Theory, OnEachHtmx]
    public async Task In_a_sandboxed_frame_a_step_is_a_real_load(Mode mode)
    {
        await OpenAsync(mode, "/plain");
        await Page.EvaluateAsync("document.body.innerHTML = `<iframe sandbox='allow-scripts allow-forms' src='/design?page=2' width=900 height=600></iframe>`");
        var frame = Page.FrameLocator("iframe");

        await frame.GetByText("Next").ClickAsync();
        await Expect(frame.Locator("#results p")).ToContainTextAsync("Page 3");
        await Page.Frames[1].WaitForLoadStateAsync();
        await frame.Locator("[name=inStock]").ClickAsync();
        await Expect(frame.Locator("#results p")).ToContainTextAsync("Page 1");
        await Expect(frame.Locator("[name=inStock]")).ToBeCheckedAsync();
    }

    [Fact]
    public async Task An_htmx_before_2_0_5_is_named_and_gets_whole_loads()
    {
        await OpenAsync(Mode.Htmx2, "/lab/htmx-2.0.4");
        await Link("Onward").ClickAsync();
        await ShowsAsync("/lab/htmx-2.0.4?page=2");
        Assert.Contains(Console, line => line.Contains("htmx 2.0.4 is too old") && line.Contains("2.0.5"));
        Assert.Empty(Network.Requests);
    }

    private static async Task AsFromEarlierBuildAsync(IRoute route)
    {
        using var client = new HttpClient();
        var html = Regex.Replace(await client.GetStringAsync(route.Request.Url), "\"build\":\"\\w+\"", "\"build\":\"earlier\"");
        await route.FulfillAsync(new() { Body = html, ContentType = "text/html; charset=utf-8" });
    }

    private async Task AwayAndBackAsync(string handler)
    {
        await Page.GotoAsync("/ledger?handler=" + handler);
        await Page.EvaluateAsync("void setTimeout(() => history.back())");
    }
}
