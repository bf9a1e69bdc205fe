namespace QueryHtmx.Tests;

/// <summary>What a change must leave alone: the fragment, foreign keys, scroll, focus, and the browser's own gestures.</summary>
public class PlaceSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task The_fragment_and_foreign_keys_survive_every_change(Mode mode)
    {
        await OpenAsync(mode, "/lab?ref=a%26b&ref=c#caf%C3%A9");
        await Control("inStock").CheckAsync();
        await AtAsync("/lab?inStock=true&ref=a%26b&ref=c#caf%C3%A9");
        await Link("Reviews").ClickAsync();
        await AtAsync("/lab?inStock=true&tab=reviews&ref=a%26b&ref=c#caf%C3%A9");
        await Link("Clear").ClickAsync();
        await AtAsync("/lab?tab=reviews&ref=a%26b&ref=c#caf%C3%A9");
        await Button("Post Advance").ClickAsync();
        await ShowsAsync("/lab?page=2&tab=reviews&ref=a%26b&ref=c#caf%C3%A9");
    }

    // The second row would break Playwright's own script where the inputs exist, which is without ours.
    [Theory]
    [OnEachHtmx("action=x&submit=y&%22%3E%3Cimg+src%3Dx%3E=%3C/noscript%3E%3C/template%3E", AndScriptOff = true)]
    [OnEachHtmx("getAttribute=1&matches=1&elements=1&childNodes=1&id=1&__proto__=1")]
    public async Task Foreign_keys_that_name_a_form_s_properties_or_hold_markup_break_nothing(Mode mode, string foreign)
    {
        await OpenAsync(mode, "/lab?" + foreign);
        await Control("inStock").CheckAsync();
        await Button("Apply").ClickAsync();
        await ShowsAsync("/lab?inStock=true&" + foreign);
        await Link("Onward").ClickAsync();
        await ShowsAsync("/lab?inStock=true&page=2&" + foreign);
        await Expect(Page.Locator("img")).ToHaveCountAsync(0);
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_path_that_begins_with_two_slashes_stays_on_this_site(Mode mode)
    {
        await OpenAsync(mode, "//elsewhere.invalid/x");
        await Control("inStock").CheckAsync();
        await ApplyAsync();
        await AtAsync("//elsewhere.invalid/x?inStock=true");
        await Link("Next").ClickAsync();
        await ShowsAsync("//elsewhere.invalid/x?inStock=true&page=2");
    }

    [Theory, OnEachHtmx]
    public async Task Scroll_stays_on_a_change_and_goes_to_the_top_or_a_fragment_on_request(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("scrollTo(0, 1500)");
        var before = await Page.Locator("#end").BoundingBoxAsync();
        await Link("Onward").ClickAsync();
        await AtAsync("/lab?page=2");
        Assert.InRange((await Page.Locator("#end").BoundingBoxAsync())!.Y - before!.Y, -40, 40);
        await Link("Cheapest").ClickAsync();
        await AtAsync("/lab?sort=price-asc");
        Assert.Equal(0, await Page.EvaluateAsync<int>("scrollY"));
        await Link("Five").ClickAsync();
        await AtAsync("/lab?page=5&sort=price-asc#end");
        await Expect(Page.Locator("#end")).ToBeInViewportAsync();
    }

    [Theory, OnEachHtmx]
    public async Task A_link_to_a_fragment_scrolls_there_the_second_time_too(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        for (var time = 0; time < 2; time++)
        {
            await Page.EvaluateAsync("new Promise(done => { scrollTo(0, 0); requestAnimationFrame(() => requestAnimationFrame(done)); })");
            await Link("Jump").ClickAsync();
            await AtAsync("/lab#end");
            await Expect(Page.Locator("#end")).ToBeInViewportAsync();
        }
    }

    [Theory, OnEachHtmx]
    public async Task Scroll_returns_on_Back_even_from_a_page_too_short_for_it(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("scrollTo(0, 1500)");
        await Link("Short").ClickAsync();
        await AtAsync("/lab?q=short");
        await (await Page.HoldRequestAsync(() => GoAsync(-1))).ReleaseAsync();
        await AtAsync("/lab");
        Assert.Equal(1500, await Page.EvaluateAsync<int>("scrollY"));
    }

    [Theory, OnEachHtmx]
    public async Task Two_entries_with_one_address_each_have_their_own_scroll(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await ScrollAsync(400);

        // A real click would scroll to the link first.
        await Link("Open").DispatchEventAsync("click");
        await AtAsync("/lab?item=7");
        await Page.Keyboard.PressAsync("Escape");
        await AtAsync("/lab");
        await ScrollAsync(1200);

        await GoAsync(-1);
        await AtAsync("/lab?item=7");
        await GoAsync(-1);
        await AtAsync("/lab");
        Assert.Equal(400, await Page.EvaluateAsync<int>("scrollY"));

        await GoAsync(2);
        await AtAsync("/lab");
        Assert.Equal(1200, await Page.EvaluateAsync<int>("scrollY"));
    }

    [Theory]
    [OnEachHtmx("/lab", "ctrl")]
    [OnEachHtmx("/lab", "middle")]
    [OnEachHtmx("/lab", "shift")]
    [OnEachHtmx("/lab/boost", "shift")]
    public async Task A_modified_click_opens_a_tab(Mode mode, string url, string how)
    {
        await OpenAsync(mode, url);
        var opened = await Page.Context.RunAndWaitForPageAsync(() => Link("Onward").ClickAsync(how == "middle"
            ? new() { Button = MouseButton.Middle }
            : new() { Modifiers = [how == "ctrl" ? KeyboardModifier.ControlOrMeta : KeyboardModifier.Shift] }));
        await Expect(opened.Locator("#state")).ToHaveTextAsync("?page=2");
        await AtAsync(url);
        Assert.Empty(Network.Requests);
    }

    [Theory, OnEachHtmx]
    public async Task Focus_stays_on_a_link_that_remains_and_goes_to_the_region_of_one_that_does_not(Mode mode)
    {
        await OpenAsync(mode, "/parts?max=5&page=9");
        await Link("Next").PressAsync("Enter");
        await AtAsync("/parts?max=5&page=10");
        Assert.Equal("Next", await FocusAsync());
        await Link("12").PressAsync("Enter");
        await AtAsync("/parts?max=5&page=12");
        Assert.Equal("12", await FocusAsync());
        await Link("Remove Top price: 5").PressAsync("Enter");
        await AtAsync("/parts");
        Assert.Equal("results", await FocusAsync());
    }

    [Theory, OnEachHtmx]
    public async Task The_live_region_is_the_same_element_with_new_text_so_that_it_is_announced(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("() => { window.live = document.querySelector('[role=status][aria-live=polite]'); }");
        await Control("max").FillAsync("-1");
        await Control("inStock").CheckAsync();
        await AtAsync("/lab?inStock=true&max=-1");
        Assert.Equal("?inStock=true", await Page.EvaluateAsync<string>("live.isConnected && live.textContent"));
    }

    [Theory, OnEachHtmx]
    public async Task Scroll_stays_on_an_edit_and_a_script_can_ask_for_the_top(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("scrollTo(0, 1500)");
        var before = await Page.Locator("#end").BoundingBoxAsync();
        await Control("inStock").DispatchEventAsync("click");
        await AtAsync("/lab?inStock=true");
        Assert.InRange((await Page.Locator("#end").BoundingBoxAsync())!.Y - before!.Y, -40, 40);
        await Page.EvaluateAsync("queryHtmx.set({ page: 2 }, { scroll: 'top' })");
        Assert.Equal(0, await Page.EvaluateAsync<int>("scrollY"));
    }

    /// <summary>Returns once the page has heard of it.</summary>
    private async Task ScrollAsync(int top) => await Page.EvaluateAsync(
        """
        top => new Promise(done => {
          scrollTo(0, top);
          requestAnimationFrame(() => requestAnimationFrame(done));
        })
        """,
        top);
}
