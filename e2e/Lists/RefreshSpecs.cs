using Fixtures;

namespace QueryHtmx.Tests;

public class RefreshSpecs : SceneSpec
{
    private ILocator Renderings => Page.Locator("#renderings");

    [Theory]
    [OnEachHtmx("queryHtmx.refresh()")]
    [OnEachHtmx("queryHtmx.set({})")]
    [OnEachHtmx("document.querySelector('#panel').dispatchEvent(new Event('orders-changed'))")]
    [OnEachHtmx("[...document.querySelectorAll('button')].find(button => button.textContent === 'Ping').click()")]
    public async Task A_refresh_renders_the_address_again_and_leaves_typing_and_its_entry_alone(Mode mode, string cause)
    {
        await OpenAsync(mode, "/orders");
        foreach (var (text, renderings) in new[] { ("l", "3"), ("la", "5") })
        {
            await Control("q").PressAsync(text[^1..]);
            await AtAsync("/orders?q=" + text);
            await Page.EvaluateAsync(cause);
            await Expect(Renderings).ToHaveTextAsync(renderings);
        }

        await Expect(Control("q")).ToBeFocusedAsync();
        Assert.Equal(1, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task An_edit_overtakes_a_slow_refresh_whose_answer_then_does_nothing(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        var refresh = await Page.HoldRequestAsync(() => Page.EvaluateAsync("void queryHtmx.refresh()"));
        await Control("q").FillAsync("new");
        await AtAsync("/orders?q=new");
        await refresh.ReleaseAsync();
        await ShowsAsync("/orders?q=new");
    }

    [ChromiumTheory("Playwright's clock needs its own build of Firefox."), OnEachHtmx]
    public async Task A_timer_backs_off_after_faults_and_waits_while_the_tab_is_hidden(Mode mode)
    {
        await OpenAsync(mode, "/plain");
        await Page.Clock.InstallAsync(new() { TimeString = "2024-03-04T10:00:00Z" });
        await Page.Clock.PauseAtAsync("2024-03-04T11:00:00Z");
        await Page.GotoAsync(OriginFor(mode) + "/orders/timer");

        async Task<int> RequestsAfterAsync(int seconds)
        {
            await Page.Clock.RunForAsync(seconds * 1000);
            await Page.RestAsync();
            return Network.Requests.Count;
        }

        Assert.Equal((0, 1), (await RequestsAfterAsync(9), await RequestsAfterAsync(2)));
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        Assert.Equal((2, 2, 3, 4), (await RequestsAfterAsync(11), await RequestsAfterAsync(15), await RequestsAfterAsync(6), await RequestsAfterAsync(11)));
        await Expect(Page.Locator(".query-error")).ToHaveCountAsync(0);

        const string SetHidden = "hidden => { Object.defineProperty(document, 'hidden', { value: hidden, configurable: true }); document.dispatchEvent(new Event('visibilitychange')); }";
        await Page.EvaluateAsync(SetHidden, true);
        Assert.Equal(4, await RequestsAfterAsync(60));
        await Page.EvaluateAsync(SetHidden, false);
        Assert.Equal(5, await RequestsAfterAsync(1));
    }

    [Theory]
    [OnEachHtmx("every 100ms")]
    [OnEachHtmx("tick from:body")]
    public async Task The_polling_of_htmx_cannot_bring_back_the_first_page(Mode mode, string trigger)
    {
        var scene = new Scene
        {
            Region = _ => $"hx-get='{Path}' hx-trigger='{trigger}' hx-select='#results' hx-swap='outerHTML'",
            Script = "setInterval(() => document.body.dispatchEvent(new Event('tick')), 100); document.addEventListener('query:change', () => heard.push(location.search));",
        };
        await OpenAsync(mode, scene);
        await Next.DispatchEventAsync("click");
        await Page.WaitForFunctionAsync("() => heard.filter(query => query === '?page=2').length > 2");
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?page=2");
        Assert.Equal(1, await NewEntriesAsync());
        Assert.DoesNotContain(Sent("Query-Request"), kind => kind is null);
    }
}
