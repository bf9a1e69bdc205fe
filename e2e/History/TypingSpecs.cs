namespace QueryHtmx.Tests;

public class TypingSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task A_response_costs_no_keystroke_selection_or_focus(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var response = await Page.HoldRequestAsync(() => Control("inStock").CheckAsync());
        await Control("slow").PressSequentiallyAsync("abcd");
        await Control("slow").EvaluateAsync("input => input.setSelectionRange(1, 3)");
        await response.ReleaseAsync();
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?inStock=true");
        await Page.Keyboard.TypeAsync("X");
        await Page.Keyboard.PressAsync("Enter");
        await ShowsAsync("/lab?inStock=true&slow=aXd");
    }

    [Theory, OnEachHtmx]
    public async Task A_control_in_a_region_keeps_its_caret_while_the_region_changes_around_it(Mode mode)
    {
        await OpenAsync(mode, "/lab?fast=az");
        await Control("fast").EvaluateAsync("input => { input.focus(); input.setSelectionRange(1, 1); }");
        foreach (var typed in new[] { "b", "bc", "bcd" })
        {
            await Page.Keyboard.TypeAsync(typed[^1..]);
            await AtAsync($"/lab?fast=a{typed}z");
        }
    }

    [Theory, OnEachHtmx]
    public async Task Controls_written_by_hand_keep_caret_and_focus_without_an_id(Mode mode)
    {
        await OpenAsync(mode, "/by-hand?q=az");
        await Control("q").EvaluateAsync("input => { input.focus(); input.setSelectionRange(1, 1); }");
        await Page.Keyboard.TypeAsync("b");
        await AtAsync("/by-hand?q=abz");
        await Page.Keyboard.TypeAsync("c");
        await AtAsync("/by-hand?q=abcz");

        // A ticked box moves to the top.
        await Box("Zenith").PressAsync("Space");
        await ShowsAsync("/by-hand?brand=Zenith&q=abcz");
        await Expect(Box("Zenith")).ToBeFocusedAsync();
    }

    [Theory, OnEachHtmx]
    public async Task A_response_that_comes_while_another_window_is_in_front_costs_no_caret(Mode mode)
    {
        await OpenAsync(mode, "/lab?fast=az", windows: true);
        await Control("fast").EvaluateAsync("input => { input.focus(); input.setSelectionRange(1, 1); }");
        var response = await Page.HoldRequestAsync(() => Page.Keyboard.TypeAsync("b"));
        await Browsers.SendToBackAsync(Page);
        await response.ReleaseAsync();
        await AtAsync("/lab?fast=abz");
        await Page.BringToFrontAsync();
        await Page.Keyboard.TypeAsync("c");
        await AtAsync("/lab?fast=abcz");
    }

    [Theory, OnEachHtmx]
    public async Task The_server_s_spelling_waits_until_the_control_is_left(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("fast").PressSequentiallyAsync("red ");
        await AtAsync("/lab?fast=red");
        await Page.Keyboard.TypeAsync("shoes ");
        await AtAsync("/lab?fast=red+shoes");
        await Page.Keyboard.PressAsync("Tab");
        await ShowsAsync("/lab?fast=red+shoes");
    }

    [Theory, OnEachHtmx]
    public async Task Mending_rejected_text_keeps_the_caret(Mode mode)
    {
        await OpenAsync(mode, "/lab?max=1x");
        await Control("max").PressAsync("End");
        await Page.Keyboard.PressAsync("Backspace");
        await AtAsync("/lab?max=1");
        await Page.Keyboard.TypeAsync("2");
        await AtAsync("/lab?max=12");
    }

    [Theory, OnEachHtmx]
    public async Task Text_that_a_number_box_hides_from_scripts_goes_once_the_box_is_left(Mode mode)
    {
        await OpenAsync(mode, "/lab?max=1");
        await Control("max").PressAsync("End");
        await Page.Keyboard.TypeAsync("e");
        await AtAsync("/lab");
        Assert.True(await Control("max").EvaluateAsync<bool>("input => input.validity.badInput"));
        await Page.Keyboard.PressAsync("Tab");
        await ShowsAsync("/lab");
    }

    [ChromiumTheory("Playwright cannot compose text in Firefox."), OnEachHtmx]
    public async Task Nothing_is_sent_in_the_middle_of_a_composition_and_a_response_does_not_end_it(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var keyboard = await Page.Context.NewCDPSessionAsync(Page);
        Task ComposeAsync(string text) => keyboard.SendAsync("Input.imeSetComposition", new() { ["text"] = text, ["selectionStart"] = text.Length, ["selectionEnd"] = text.Length });

        var earlier = await Page.HoldRequestAsync(() => Control("fast").FillAsync("a"));
        await ComposeAsync("に");
        await earlier.ReleaseAsync();
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?fast=a");
        await ComposeAsync("にほ");
        await keyboard.SendAsync("Input.insertText", new() { ["text"] = "日本" });
        await ShowsAsync("/lab?fast=a%E6%97%A5%E6%9C%AC");
        Assert.Equal(["?fast=a", "?fast=a%E6%97%A5%E6%9C%AC"], Network.Requests);
    }

    [Theory, OnEachHtmx]
    public async Task A_throttle_that_ends_during_a_composition_sends_after_it(Mode mode)
    {
        await OpenAsync(mode, "/odd?throttled=x");
        await Control("throttled").EvaluateAsync("""
            async input => {
              input.value = "a";
              input.dispatchEvent(new Event("input"));
              input.dispatchEvent(new CompositionEvent("compositionstart"));

              // Timers run in order, so the throttle's has run after this one.
              await new Promise(done => setTimeout(done, 2));
              input.value = "ab";
              input.dispatchEvent(new CompositionEvent("compositionend"));
            }
            """);
        await AtAsync("/odd?throttled=ab");
        Assert.Equal(["?throttled=ab"], Network.Requests);
    }

    [Theory, OnEachHtmx]
    public async Task Text_is_sent_300_ms_after_the_last_keystroke(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("() => { window.delays = []; const real = setTimeout; window.setTimeout = (run, delay) => (delays.push(delay), real(run, delay)); }");
        await Control("q").EvaluateAsync("input => { for (const text of ['a', 'ab', 'abc']) { input.value = text; input.dispatchEvent(new Event('input')); } }");
        await AtAsync("/lab?q=abc");
        Assert.Equal("300,300,300", await Page.EvaluateAsync<string>("delays.slice(0, 3).join()"));
        Assert.Equal(["?q=abc"], Network.Requests);
    }

    [Theory, OnEachHtmx]
    public async Task Enter_sends_at_once(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("slow").FillAsync("now");
        await Control("slow").PressAsync("Enter");
        await ShowsAsync("/lab?slow=now");
    }

    [Theory, OnEachHtmx]
    public async Task A_value_retyped_after_Clear_is_sent(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("q").FillAsync("x");
        await AtAsync("/lab?q=x");
        await Link("Clear").ClickAsync();
        await ShowsAsync("/lab");
        await Control("q").FillAsync("x");
        await ShowsAsync("/lab?q=x");
    }

    [Theory, OnEachHtmx]
    public async Task Regions_in_the_form_update_without_undoing_a_later_edit(Mode mode)
    {
        await OpenAsync(mode, "/lab?q=abc");
        var options = await Page.HoldRequestAsync(() => Control("country").SelectOptionAsync("fr"));
        await Page.EvaluateAsync("""
            () => {
              const [box, slow] = document.querySelectorAll("[value=Acme], [name=slow]").values().toArray().reverse();
              box.click();
              slow.value = "later";
              slow.dispatchEvent(new Event("input"));
            }
            """);
        await options.ReleaseAsync();
        await Expect(Control("city").Locator("option")).ToHaveTextAsync(["Any", "Paris", "Lyon"]);
        await Expect(Box("Acme")).ToBeCheckedAsync();
        await Control("city").SelectOptionAsync("Lyon");
        await ShowsAsync("/lab?brand=Acme&city=Lyon&country=fr&q=abc&slow=later");
    }

    [Theory, OnEachHtmx]
    public async Task Two_controls_on_one_key_stay_in_step_even_before_the_response(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var response = await Page.HoldRequestAsync(() => Page.Locator("#mirror").FillAsync("both"));
        await Expect(Page.Locator("#search")).ToHaveValueAsync("both");
        await response.ReleaseAsync();
        await ShowsAsync("/lab?q=both");
    }

    [Theory, OnEachHtmx]
    public async Task Text_typed_before_the_script_has_loaded_is_sent(Mode mode)
    {
        await OpenAsync(mode, "/plain");
        var script = new TaskCompletionSource<IRoute>();
        await Page.RouteAsync("**/query-htmx*.js", route => script.SetResult(route), new() { Times = 1 });
        await Page.GotoAsync(Page.Url.Replace("/plain", "/lab"), new() { WaitUntil = WaitUntilState.Commit });
        await Control("q").FillAsync("early");
        await (await script.Task).ContinueAsync();
        await ShowsAsync("/lab?q=early");
    }

    [Theory, OnEachHtmx]
    public async Task A_throttled_key_is_sent_at_its_own_pace_and_later_edits_do_not_put_that_off(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        var delays = await Control("paced").EvaluateAsync<int[]>("""
            input => {
              const [real, delays] = [setTimeout, []];
              window.setTimeout = (run, delay) => (delays.push(delay), real(run, delay));
              for (const text of ["a", "ab", "abc"]) {
                input.value = text;
                input.dispatchEvent(new Event("input"));
              }
              window.setTimeout = real;
              return delays;
            }
            """);
        await AtAsync("/widgets?paced=abc");
        Assert.Equal([777], delays);
    }

    [Theory, OnEachHtmx]
    public async Task A_slider_and_a_box_written_by_hand_for_one_key_stay_what_they_are(Mode mode)
    {
        await OpenAsync(mode, "/by-hand");
        await Page.Locator("[type=number]").FillAsync("5");
        await ShowsAsync("/by-hand?max=5");
        await Expect(Page.Locator("[type=range] + [type=number]")).ToBeFocusedAsync();
    }
}
