namespace QueryHtmx.Tests;

public class DraftSpecs : Spec
{
    private ILocator Unapplied => Page.Locator("#waiting.query-unapplied");

    [Theory]
    [OnEachHtmx("/orders")]
    [OnEachHtmx("/orders/keep")]
    public async Task A_draft_outlasts_other_steps_and_is_sent_only_by_its_button(Mode mode, string path)
    {
        await OpenAsync(mode, path + "?tags=a");
        await DraftAsync();
        await AtAsync(path + "?tags=a");
        Assert.Empty(Network.Requests);

        await Control("q").FillAsync("x");
        await AtAsync(path + "?q=x&tags=a");
        await Control("paid").CheckAsync();
        await AtAsync(path + "?paid=true&q=x&tags=a");
        await Page.EvaluateAsync("queryHtmx.refresh()");
        await Expect(Unapplied).ToHaveCountAsync(1);
        await Expect(Control("note")).ToHaveValueAsync("draft");
        Assert.DoesNotContain(Network.Requests, query => query.Contains("draft") || query.Contains("green") || query.Contains("tags=b"));

        await Button("Apply").ClickAsync();
        await ShowsAsync(path + "?color=green&note=draft&paid=true&q=x&tags=b");
        await Expect(Unapplied).ToHaveCountAsync(0);
        Assert.Equal(3, await NewEntriesAsync());
    }

    [Theory]
    [OnEachHtmx("Reset", "?country=no&tags=a", AndScriptOff = true)]
    [OnEachHtmx("Back", "?tags=a")]
    [OnEachHtmx("Clear", "")]
    public async Task A_draft_is_dropped_by(Mode mode, string action, string query)
    {
        await OpenAsync(mode, "/orders?tags=a");
        await Link("Norway").ClickAsync();
        await AtAsync("/orders?country=no&tags=a");
        await DraftAsync();
        await (action == "Back" ? GoAsync(-1) : Link(action).Or(Button(action)).ClickAsync());
        await ShowsAsync("/orders" + query);
        await Expect(Unapplied).ToHaveCountAsync(0);
    }

    [Theory, OnEachHtmx]
    public async Task Undoing_an_edit_by_hand_leaves_nothing_unapplied_and_Enter_applies(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        await Control("note").FillAsync("a");
        await Expect(Unapplied).ToHaveCountAsync(1);
        await Control("note").FillAsync("");
        await Expect(Unapplied).ToHaveCountAsync(0);
        await Control("note").FillAsync("b");
        await Control("note").PressAsync("Enter");
        await ShowsAsync("/orders?note=b");
    }

    [Theory, OnEachHtmx]
    public async Task A_reset_takes_its_key_s_draft_and_its_earlier_edit(Mode mode)
    {
        await OpenAsync(mode, "/orders?city=a");
        await Control("street").FillAsync("draft");
        await Link("Norway").ClickAsync();
        await ShowsAsync("/orders?country=no");
        await Expect(Unapplied).ToHaveCountAsync(0);

        var held = await Page.HoldRequestAsync(() => Control("city").FillAsync("Oslo"));
        await Control("country").FillAsync("fr");
        await ShowsAsync("/orders?country=fr");
        await held.ReleaseAsync();
    }

    [Theory, OnEachHtmx]
    public async Task Reset_takes_back_an_Apply_that_failed(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        await Control("note").FillAsync("a");
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        await Button("Apply").ClickAsync();
        await Expect(Page.Locator(".query-error")).ToBeVisibleAsync();
        await Button("Reset").ClickAsync();
        await Expect(Control("note")).ToHaveValueAsync("");
        await Control("paid").CheckAsync();
        await ShowsAsync("/orders?paid=true");
    }

    private async Task DraftAsync()
    {
        await Box("a").UncheckAsync();
        await Box("b").CheckAsync();
        await Box("green").CheckAsync();
        await Control("note").FillAsync("draft");
    }
}
