namespace QueryHtmx.Tests;

public class EntrySpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task Typing_a_word_after_a_pager_click_adds_one_entry_and_keeps_the_pager_s(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);

        // A space is trimmed away, so the first keystroke changes nothing.
        await Control("fast").FocusAsync();
        foreach (var (key, address) in new[] { (" ", "/lab?page=2"), ("a", "/lab?fast=a"), ("b", "/lab?fast=ab") })
        {
            await Page.Keyboard.TypeAsync(key);
            await AtAsync(address);
        }

        Assert.Equal(2, await NewEntriesAsync());
        await GoAsync(-1);
        await ShowsAsync("/lab?page=2");
    }

    [Theory, OnEachHtmx]
    public async Task Another_control_or_a_step_back_ends_a_run_of_edits(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("fast").FillAsync("a");
        await AtAsync("/lab?fast=a");
        await Control("inStock").CheckAsync();
        await AtAsync("/lab?fast=a&inStock=true");
        await Control("fast").FillAsync("b");
        await AtAsync("/lab?fast=b&inStock=true");
        await GoAsync(-1);
        await AtAsync("/lab?fast=a&inStock=true");
        await Control("fast").FillAsync("c");
        await AtAsync("/lab?fast=c&inStock=true");
        Assert.Equal(3, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Keys_links_and_forms_choose_between_push_and_replace(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        (Func<Task> Step, string Address, int Entries)[] steps =
        [
            (() => Button("Apply").ClickAsync(), "/lab", 0),
            (() => Link("Clear").ClickAsync(), "/lab", 0),
            (() => Control("replacing").CheckAsync(), "/lab?replacing=true", 0),
            (() => Link("Quietly").ClickAsync(), "/lab?replacing=true&uncontrolled=x", 0),
            (() => Page.Locator("#mirror-stock").CheckAsync(), "/lab?inStock=true&replacing=true&uncontrolled=x", 0),
            (() => Link("Clear").ClickAsync(), "/lab", 1),
            (() => Control("pushing").FillAsync("a"), "/lab?pushing=a", 2),
            (() => Control("pushing").FillAsync("ab"), "/lab?pushing=ab", 3),
        ];
        foreach (var (step, address, entries) in steps)
        {
            await step();
            await AtAsync(address);
            Assert.Equal((address, entries), (address, await NewEntriesAsync()));
        }
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task Tidying_an_address_never_traps_Back(Mode mode)
    {
        await OpenAsync(mode, "/plain", backForwardCache: false);
        await Page.GotoAsync(Page.Url.Replace("/plain", "/lab?Q=x&page=99&max="));
        await ShowsAsync("/lab?page=20&q=x");
        await Page.GoBackAsync();
        await AtAsync("/plain");
    }

    [Theory, OnEachHtmx]
    public async Task Restoring_an_untidy_entry_tidies_it_in_place(Mode mode)
    {
        await OpenAsync(mode, "/lab?MAX=abc&q=");
        await Link("Onward").ClickAsync();
        await AtAsync("/lab?page=2");
        await GoAsync(-1);
        await ShowsAsync("/lab?max=abc");
        await GoAsync(1);
        await ShowsAsync("/lab?page=2");
    }

    [Theory, OnEachHtmx]
    public async Task A_slider_is_sent_while_it_is_dragged_and_makes_one_entry(Mode mode)
    {
        await OpenAsync(mode, "/lab");

        // The drag lasts until the third update, which a debounce would never make.
        var (moves, last) = await DragAsync("level", "updates < 3");
        await ShowsAsync($"/lab?level={last}");
        Assert.InRange(Network.Requests.Count, 3, moves / 2);
        Assert.Equal(1, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Even_an_unthrottled_slider_stays_within_Safari_s_limit(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("() => { window.writes = []; const real = history.replaceState; history.replaceState = (...all) => (writes.push(Date.now()), real.apply(history, all)); }");
        var (_, last) = await DragAsync("zoom", "moves < 300");
        await ShowsAsync($"/lab?zoom={last}");

        // A burst, and then two a second: at most 93 in any 30 seconds.
        var writes = await Page.EvaluateAsync<double[]>("writes");
        Assert.InRange(writes.Length, 2, 33 + ((writes[^1] - writes[0]) / 500));
    }

    [Theory, OnEachHtmx]
    public async Task A_button_that_sets_a_key_ends_a_run_of_edits(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("fast").FillAsync("a");
        await AtAsync("/lab?fast=a");
        await Button("Dearest").ClickAsync();
        await AtAsync("/lab?fast=a&uncontrolled=dear");
        await Control("fast").FillAsync("b");
        await AtAsync("/lab?fast=b&uncontrolled=dear");
        Assert.Equal(3, await NewEntriesAsync());
    }

    private async Task<(int Moves, int Last)> DragAsync(string name, string condition)
    {
        var moves = await Control(name).EvaluateAsync<int>($$"""
            async slider => {
              let moves = 0, updates = 0;
              document.addEventListener("query:change", () => updates++);
              while ({{condition}}) {
                slider.value = moves++ % 1000 + 1;
                slider.dispatchEvent(new Event("input"));
                await new Promise(next => setTimeout(next));
              }
              return moves;
            }
            """);
        return (moves, ((moves - 1) % 1000) + 1);
    }
}
