namespace QueryHtmx.Tests;

public class InstantSpecs : Spec
{
    private const string Orders = "/orders/instant";

    private ILocator State => Page.Locator("#state");

    [Theory, OnEachHtmx]
    public async Task Back_shows_the_page_before_the_server_answers_and_then_what_that_has_changed(Mode mode)
    {
        await OpenAsync(mode, Orders + "?count=50&q=a");
        var rendering = await Page.Locator("#renderings").TextContentAsync();
        await Page.EvaluateAsync("new Promise(done => { addEventListener('scroll', done, { once: true }); scrollTo(0, 600); })");
        await Page.EvaluateAsync("queryHtmx.set({ q: 'b', count: 1 })");
        await AtAsync(Orders + "?count=1&q=b");

        var held = await Page.HoldRequestAsync(() => GoAsync(-1));
        await Expect(State).ToHaveTextAsync("?count=50&q=a");
        await Expect(Control("q")).ToHaveValueAsync("a");
        await Expect(Page.Locator("#renderings")).ToHaveTextAsync(rendering!);
        Assert.Equal(600, await Page.EvaluateAsync<int>("scrollY"));

        await held.ReleaseAsync();
        await Expect(Page.Locator("#renderings")).Not.ToHaveTextAsync(rendering!);
        await ShowsAsync(Orders + "?count=50&q=a");
        Assert.Equal(1, await NewEntriesAsync());
    }

    [Theory]
    [OnEachHtmx("htmx.ajax('POST', '?handler=Ping', { source: '#panel', swap: 'none' })")]
    [OnEachHtmx("queryHtmx.refresh()")]
    [OnEachHtmx("(async () => { for (let step = 0; step < 21; step++) await queryHtmx.set({ q: `${step}` }, { history: 'replace' }); })()")]
    public async Task A_page_is_forgotten_after(Mode mode, string script)
    {
        await OpenAsync(mode, Orders + "?q=a");
        await Link("Norway").ClickAsync();
        await AtAsync(Orders + "?country=no&q=a");
        await Page.EvaluateAsync(script);
        await AssertBackWaitsAsync();
    }

    [Theory]
    [OnEachHtmx("Ship")]
    [OnEachHtmx("Check")]
    [OnEachHtmx("Ping")]
    public async Task The_page_that_a_post_leaves_is_not_kept(Mode mode, string handler)
    {
        await OpenAsync(mode, Orders + "?q=a");
        await Page.EvaluateAsync($"htmx.ajax('POST', '?q=a&handler={handler}', {{ source: '#bulk', swap: 'none' }})");
        await AtAsync(Orders + "?q=a");
        await Link("Norway").ClickAsync();
        await AtAsync(Orders + "?country=no&q=a");
        await AssertBackWaitsAsync();
    }

    [Theory, OnEachHtmx]
    public async Task A_refused_step_does_not_leave_a_remembered_page_unchecked(Mode mode)
    {
        await OpenAsync(mode, Orders + "?q=a");
        var rendering = await Page.Locator("#renderings").TextContentAsync();
        await Link("Norway").ClickAsync();
        await AtAsync(Orders + "?country=no&q=a");

        // Playwright answers no.
        var held = await Page.HoldRequestAsync(() => GoAsync(-1));
        await Link("Norway").EvaluateAsync("link => { link.setAttribute('hx-confirm', 'Sure?'); link.click(); }");
        await held.WaitForAbortAsync();
        await held.ReleaseAsync();
        await Expect(Page.Locator("#renderings")).Not.ToHaveTextAsync(rendering!);
        await AtAsync(Orders + "?q=a");
    }

    [Theory, OnEachHtmx]
    public async Task A_page_can_opt_out(Mode mode)
    {
        await OpenAsync(mode, Orders + "?q=a");
        await Page.EvaluateAsync("document.body.setAttribute('hx-history', 'false')");
        await Link("Norway").ClickAsync();
        await AtAsync(Orders + "?country=no&q=a");
        await AssertBackWaitsAsync();
    }

    private async Task AssertBackWaitsAsync()
    {
        await Page.RestAsync();
        var held = await Page.HoldRequestAsync(() => GoAsync(-1));
        await Expect(State).ToContainTextAsync("country=no");
        await held.ReleaseAsync();
        await ShowsAsync(Orders + "?q=a");
    }
}
