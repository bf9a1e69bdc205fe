namespace QueryHtmx.Tests;

/// <summary>Keys of the rarer kinds: months, weeks, and shallow lists and ranges.</summary>
public class KeyKindSpecs : Spec
{
    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task Months_and_weeks_are_sent_and_restored(Mode mode)
    {
        await OpenAsync(mode, "/peers?week=2020-W53");
        await Control("month").FillAsync("2024-03");
        await ApplyAsync();
        await ShowsAsync("/peers?month=2024-03&week=2020-W53");
        await Control("week").FillAsync("2025-W01");
        await ApplyAsync();
        await ShowsAsync("/peers?month=2024-03&week=2025-W01");
        await GoAsync(-1);
        await Expect(Control("week")).ToHaveValueAsync("2020-W53");
    }

    [Theory, OnEachHtmx]
    public async Task Shallow_lists_and_ranges_change_with_no_request(Mode mode)
    {
        await OpenAsync(mode, "/peers");
        (Func<Task> Act, string Query)[] steps =
        [
            (() => Box("a%2Cb").CheckAsync(), "?columns=name,a%252Cb"),
            (() => Box("name").UncheckAsync(), "?columns=a%252Cb"),
            (() => Box("a%2Cb").UncheckAsync(), "?columns="),
            (() => Box("2").CheckAsync(), "?columns=&open=2"),
            (() => Box("1").CheckAsync(), "?columns=&open=2&open=1"),
            (() => Link("Usual columns").ClickAsync(), "?open=2&open=1"),
            (() => Link("Only two").ClickAsync(), "?open=2"),
            (() => Page.EvaluateAsync("queryHtmx.set({ 'zoom.min': 1, 'zoom.max': 5, open: [] })"), "?zoom.max=5&zoom.min=1"),
            (() => GoAsync(-3), "?columns=&open=2&open=1"),
        ];
        foreach (var (act, query) in steps)
        {
            await act();
            await ShowsAsync("/peers" + query);
        }

        Assert.Empty(Network.Requests);
        await Expect(Page.Locator("#results")).ToHaveAttributeAsync("data-shallow-open", "2 1");
    }

    [Theory, OnEachHtmx]
    public async Task Debounced_calls_of_set_make_one_request_and_one_entry(Mode mode)
    {
        await OpenAsync(mode, "/peers");
        await Page.EvaluateAsync("void queryHtmx.set({ users_q: 'a' }, { debounce: 3600000 })");
        await Page.EvaluateAsync("new Promise(done => setTimeout(done, 50))");
        Assert.Equal("a", await Page.EvaluateAsync<string>("queryHtmx.get().users_q"));
        await Page.EvaluateAsync("queryHtmx.set({ users_q: 'ab' }, { debounce: 1 })");
        await ShowsAsync("/peers?users_q=ab");
        Assert.Equal((1, 1), (Network.Requests.Count, await NewEntriesAsync()));
    }
}
