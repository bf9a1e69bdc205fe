namespace QueryHtmx.Tests;

/// <summary>Leaving for another document, and coming back.</summary>
public class ReturnSpecs : Spec
{
    [Theory]
    [OnEachHtmx("/lab")]
    [OnEachHtmx("/max-age")]
    [OnEachHtmx("/design")]
    public async Task Leaving_and_coming_back_shows_the_whole_page(Mode mode, string url)
    {
        await OpenAsync(mode, url, backForwardCache: false);
        await Link("Onward").Or(Link("Next")).ClickAsync();
        await AtAsync(url + "?page=2");
        await LeaveAsync();
        await Page.GoBackAsync();
        await ShowsAsync(url + "?page=2");
        await GoAsync(-1);
        await ShowsAsync(url);
    }

    [Theory]
    [OnEachHtmx("/design")]
    [OnEachHtmx("/max-age")]
    public async Task A_page_from_the_back_forward_cache_drops_a_failed_edit_and_carries_on(Mode mode, string url)
    {
        await OpenOnPageTwoAsync(mode, url);
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        await Control("inStock").CheckAsync();
        await Expect(Button("Try again")).ToBeVisibleAsync();
        await LeaveAsync();
        await AssertReturnAsync();
    }

    [ChromiumTheory("Firefox does not cache a page that is left during a request.")]
    [OnEachHtmx("/design")]
    [OnEachHtmx("/max-age")]
    public async Task A_page_from_the_back_forward_cache_drops_an_edit_in_flight_and_carries_on(Mode mode, string url)
    {
        await OpenOnPageTwoAsync(mode, url);
        var edit = await Page.HoldRequestAsync(() => Control("inStock").CheckAsync());
        await LeaveAsync();
        await edit.ReleaseAsync();
        await AssertReturnAsync();
    }

    private async Task OpenOnPageTwoAsync(Mode mode, string url)
    {
        await OpenAsync(mode, url);
        await Link("Next").ClickAsync();
        await AtAsync(url + "?page=2");

        // Playwright loses its hold on a page that comes out of this cache, so the page reports to another tab.
        await Page.EvaluateAsync("""
            addEventListener("pageshow", async event => {
              const shown = [event.persisted, !!document.querySelector("header"), document.querySelector("[name=inStock]").checked, location.search];
              await queryHtmx.set({ q: "x" });
              localStorage.seen = [...shown, location.search];
            })
            """);
    }

    private async Task LeaveAsync()
    {
        await Link("Leave").ClickAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
    }

    private async Task AssertReturnAsync()
    {
        var witness = await Page.Context.NewPageAsync();
        await witness.GotoAsync(Page.Url);
        await Page.EvaluateAsync("void setTimeout(() => history.back())");
        Assert.Equal("true,true,false,?page=2,?q=x", await (await witness.WaitForFunctionAsync("() => localStorage.seen", null, new() { PollingInterval = 50 })).JsonValueAsync<string>());
    }
}
