using Fixtures;

namespace QueryHtmx.Tests;

public class TransitionSpecs : SceneSpec
{
    private const string NeedsChromium = "It has only been written against Chromium's transitions.";

    /// <summary>Notes the state before and after each transition that gets to animate. Each lasts a minute, unless it is ended.</summary>
    private const string Recording = """
        const start = document.startViewTransition.bind(document);
        const state = () => document.querySelector('#state').textContent;
        document.startViewTransition = (update) => {
          const before = state();
          window.transition = start(update);
          transition.ready.then(() => heard.push(`[${before}>${state()}]`), () => {});
          return transition;
        };
        """;

    private static readonly Scene Animated = new()
    {
        HtmxConfig = """{"globalViewTransitions":true,"transitions":true}""",
        Script = Recording,
        Fields = _ => "<select name='kind'><option></option><option>lamp</option></select>",
        Outside = "<style>::view-transition-group(*), ::view-transition-old(*), ::view-transition-new(*) { animation-duration: 60s }</style>",
    };

    [ChromiumTheory(NeedsChromium)]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task Links_edits_and_Back_are_animated_but_a_refresh_is_not(Mode mode, bool instant)
    {
        await OpenAsync(mode, Animated with { Instant = instant });
        await AnimatedNextAsync();
        await Page.EvaluateAsync("queryHtmx.set({ q: 'a' })");
        await HearsAsync("[?page=2>?q=a]");
        await GoAsync(-1);
        await HearsAsync("[?q=a>?page=2]");

        await Page.EvaluateAsync("transition.skipTransition(); window.transition = null; queryHtmx.refresh()");
        Assert.True(await Page.EvaluateAsync<bool>("transition === null"));
        await ShowsAsync(Path + "?page=2");
    }

    [ChromiumTheory(NeedsChromium)]
    [OnEachHtmx(false, "", "", false)]
    [OnEachHtmx(false, "hx-swap='transition:true'", "", true)]
    [OnEachHtmx(true, "hx-swap='transition:false'", "", false)]
    [OnEachHtmx(false, "", "hx-swap='innerHTML transition:true' hx-swap:inherited='innerHTML transition:true'", true)]
    public async Task The_choice_is_htmx_s(Mode mode, bool isOn, string link, string body, bool isAnimated)
    {
        await OpenAsync(mode, Animated with { HtmxConfig = isOn ? Animated.HtmxConfig : "{}", Link = link, Body = body });
        await NextAsync(2);
        Assert.Equal(isAnimated, await Page.EvaluateAsync<bool>("'transition' in window"));
        Assert.DoesNotContain(Console, line => line.Contains("QueryHtmx", StringComparison.Ordinal));
    }

    [ChromiumTheory(NeedsChromium), OnEachHtmx]
    public async Task Reduced_motion_turns_them_off(Mode mode)
    {
        await OpenAsync(mode, Animated);
        await Page.EmulateMediaAsync(new() { ReducedMotion = ReducedMotion.Reduce });
        await NextAsync(2);
        Assert.False(await Page.EvaluateAsync<bool>("'transition' in window"));
    }

    [ChromiumTheory(NeedsChromium)]
    [OnEachHtmx("#next", "?page=3")]
    [OnEachHtmx("[name=inStock]", "?inStock=true")]
    public async Task A_click_during_one_lands(Mode mode, string target, string query)
    {
        await OpenAsync(mode, Animated);
        await AnimatedNextAsync();
        await PointAtAsync(target);
        await Page.Mouse.DownAsync();
        await Page.Mouse.UpAsync();
        await AtAsync(Path + query);
    }

    [ChromiumTheory(NeedsChromium), OnEachHtmx]
    public async Task A_press_that_began_before_one_lands(Mode mode)
    {
        await OpenAsync(mode, Animated);
        var held = await Page.HoldRequestAsync(() => Next.ClickAsync());
        await PointAtAsync("[name=inStock]");
        await Page.Mouse.DownAsync();
        await held.ReleaseAsync();
        await HearsAsync("[>?page=2]");
        await Page.Mouse.UpAsync();
        await AtAsync(Path + "?inStock=true");
    }

    [ChromiumTheory(NeedsChromium)]
    [OnEachHtmx("[name=q]", false, ":focus")]
    [OnEachHtmx("[name=q]", true, ":focus")]
    [OnEachHtmx("select", false, ":open")]
    [OnEachHtmx("select", true, ":open")]
    public async Task A_click_during_one_enters_a_field(Mode mode, string field, bool restsThere, string state)
    {
        await OpenAsync(mode, Animated);
        await PointAtAsync(restsThere ? field : "#state");
        await AnimatedNextAsync();
        await (restsThere ? Task.CompletedTask : PointAtAsync(field));
        await Page.Mouse.DownAsync();
        await Page.Mouse.UpAsync();
        await Expect(Page.Locator(field + state)).ToHaveCountAsync(1);
    }

    [ChromiumTheory(NeedsChromium), OnEachHtmx]
    public async Task Each_keystroke_lands(Mode mode)
    {
        await OpenAsync(mode, Animated);
        await Control("q").PressAsync("l");
        await HearsAsync("[>?q=l]");
        await Page.Keyboard.TypeAsync("amp with a shade", new() { Delay = 25 });
        await ShowsAsync(Path + "?q=lamp+with+a+shade");
        Assert.Equal(1, await NewEntriesAsync());
    }

    [ChromiumTheory(NeedsChromium), OnEachHtmx]
    public async Task A_step_in_the_frame_before_one_wins(Mode mode)
    {
        const string Interrupting = """
            const start = document.startViewTransition;
            document.startViewTransition = (update) => {
              delete document.startViewTransition;
              const transition = start.call(document, update);
              document.querySelector('#results a:last-of-type').click();
              return transition;
            };
            """;
        await OpenAsync(mode, Animated with { Script = Interrupting + Listening("late"), OnGet = page => page.Query.Page == 2 ? page.With(("HX-Trigger", "late")) : null }, "?q=a");
        await Next.ClickAsync();
        await ShowsAsync(Path);
        Assert.Equal((1, ""), (await NewEntriesAsync(), await HeardAsync()));
    }

    private async Task AnimatedNextAsync()
    {
        await Next.EvaluateAsync("link => link.click()");
        await HearsAsync("[>?page=2]");
    }

    /// <summary>With the bare mouse, since Playwright's click would wait for the transition to end.</summary>
    private async Task PointAtAsync(string selector)
    {
        var box = (await Page.Locator(selector).BoundingBoxAsync())!;
        await Page.Mouse.MoveAsync(box.X + (box.Width / 2), box.Y + (box.Height / 2));
    }
}
