namespace QueryHtmx.Tests;

public class ScriptApiSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task Get_gives_text_with_defaults_lists_and_foreign_keys(Mode mode)
    {
        await OpenAsync(mode, "/lab?brand=a&q=x+y&ref=r");
        Assert.Equal("""["x y",["a"],"1",null,["name"],"r"]""", await Page.EvaluateAsync<string>("JSON.stringify(['q', 'brand', 'page', 'max', 'col', 'ref'].map(key => queryHtmx.get()[key]))"));
    }

    [Theory, OnEachHtmx]
    public async Task Calls_in_one_tick_make_one_request_and_one_entry_and_resolve_at_the_final_address(Mode mode)
    {
        await OpenAsync(mode, "/lab?active=false&page=2&ref=r");
        var seen = await Page.EvaluateAsync<string[]>("""
            async () => {
              const changes = [];
              document.addEventListener("query:change", event => changes.push(event.detail.values.max));
              queryHtmx.set({ max: "1,5", active: null, ref: null, col: [] });
              queryHtmx.set(current => ({ page: Number(current.page) + 1, brand: [...current.brand, "Acme"] }));
              const values = await queryHtmx.set(current => ({ page: Number(current.page) + 99 }));
              return [location.search, values.page, ...changes];
            }
            """);
        Assert.Equal(["?brand=Acme&col=&max=1.5&page=20", "20", "1.5"], seen);
        Assert.Equal((1, 1), (Network.Requests.Count, await NewEntriesAsync()));
        await Page.AssertFreshAsync();
    }

    [Theory, OnEachHtmx]
    public async Task Set_resets_the_page_can_replace_and_needs_no_request_for_a_shallow_key(Mode mode)
    {
        await OpenAsync(mode, "/lab?page=2");
        await Page.EvaluateAsync("queryHtmx.set({ q: 'x' }, { history: 'replace' })");
        await Page.EvaluateAsync("queryHtmx.set({ tab: 'reviews' })");
        await ShowsAsync("/lab?q=x&tab=reviews");
        Assert.Equal((1, 1), (Network.Requests.Count, await NewEntriesAsync()));
    }

    [Theory, OnEachHtmx]
    public async Task Set_rejects_when_the_request_fails(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        Assert.Contains("not updated", await Page.EvaluateAsync<string>("queryHtmx.set({ q: 'x' }).catch(String)"));
    }

    [Theory]
    [OnEachHtmx("/lab/debug", true)]
    [OnEachHtmx("/lab", false)]
    public async Task Debug_logging_is_a_switch(Mode mode, string url, bool logs)
    {
        await OpenAsync(mode, url);
        await Link("Onward").ClickAsync();
        await ShowsAsync(url + "?page=2");
        Assert.Equal(logs, Console.Contains("QueryHtmx link ?page=2"));
    }

    [Theory, OnEachHtmx]
    public async Task Set_leaves_the_box_that_is_being_typed_into_alone_unless_it_sets_its_key(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("fast").PressSequentiallyAsync("red ");
        await AtAsync("/lab?fast=red");
        await Page.EvaluateAsync("queryHtmx.set({ level: 3 })");
        await Page.Keyboard.TypeAsync("shoes");
        await AtAsync("/lab?fast=red+shoes&level=3");
        await Page.EvaluateAsync("queryHtmx.set({ fast: 'hats' })");
        await ShowsAsync("/lab?fast=hats&level=3");
    }

    [Theory, OnEachHtmx]
    public async Task The_change_event_fires_after_a_request_a_shallow_change_and_Back(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("() => { window.seen = []; document.addEventListener('query:change', ({ detail: { values } }) => seen.push(`${values.page} ${values.tab}`)); }");
        await Link("Onward").ClickAsync();
        await AtAsync("/lab?page=2");
        await Link("Reviews").ClickAsync();
        await GoAsync(-2);
        await AtAsync("/lab");
        Assert.Equal(["2 info", "2 reviews", "1 info"], await Page.EvaluateAsync<string[]>("seen"));
    }
}
