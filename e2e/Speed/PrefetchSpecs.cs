using Fixtures;
using Microsoft.AspNetCore.Mvc;

namespace QueryHtmx.Tests;

public class PrefetchSpecs : SceneSpec
{
    private static readonly Scene Plain = new() { Prefetch = true, Outside = "<p id='away'>Away</p>" };

    private ILocator Away => Page.Locator("#away");

    [Theory]
    [OnEachHtmx("hover")]
    [OnEachHtmx("focus")]
    [OnEachHtmx("touch")]
    public async Task A_click_takes_the_answer_that_was_asked_for_on(Mode mode, string gesture)
    {
        await OpenAsync(mode, Plain);
        var held = await Page.HoldRequestAsync(() => gesture switch
        {
            "hover" => Next.HoverAsync(),
            "focus" => Next.FocusAsync(),
            _ => Next.EvaluateAsync("link => ['pointerover', 'pointerout'].forEach(type => link.dispatchEvent(new PointerEvent(type, { pointerType: 'touch' })))"),
        });
        await held.ReleaseAsync();
        await AtAsync(Path);

        await Next.EvaluateAsync("link => link.click()");
        await ShowsAsync(Path + "?page=2");
        Assert.DoesNotContain("?page=2", Network.Requests.Skip(1));
        Assert.Equal(1, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Back_aborts_a_prefetch_that_a_click_is_waiting_for(Mode mode)
    {
        await OpenAsync(mode, Plain);
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");

        var held = await Page.HoldRequestAsync(() => Next.HoverAsync());
        await Next.ClickAsync();
        await Expect(Page.Locator("#results")).ToHaveAttributeAsync("aria-busy", "true");
        await GoAsync(-1);
        await held.WaitForAbortAsync();
        await held.ReleaseAsync();
        await ShowsAsync(Path);
    }

    [Theory, OnEachHtmx]
    public async Task A_click_waits_for_a_prefetch_that_is_under_way(Mode mode)
    {
        await OpenAsync(mode, Plain);
        var held = await Page.HoldRequestAsync(() => Next.HoverAsync());
        await Next.ClickAsync();
        await held.ReleaseAsync();
        await ShowsAsync(Path + "?page=2");
        Assert.DoesNotContain("?page=2", Network.Requests.Skip(1));
    }

    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task A_pointer_that_rests_on_Next_has_each_page_fetched_ahead(Mode mode, bool keep)
    {
        // From the second page on, the line above the link has text, so the link stays under the pointer.
        await OpenAsync(mode, Plain with { Keep = keep }, "?page=2");
        var held = await Page.HoldRequestAsync(() => Next.HoverAsync());
        for (var page = 3; page <= 4; page++)
        {
            await held.ReleaseAsync();
            held = await Page.HoldRequestAsync(() => NextAsync(page));
        }

        await held.ReleaseAsync();
        Assert.Equal(["?page=3", "?page=4", "?page=5"], Network.Requests);
    }

    [Theory, OnEachHtmx]
    public async Task The_server_s_choice_to_replace_holds(Mode mode)
    {
        await OpenAsync(mode, Plain with { Link = "data-query-history='replace'" });
        await PrefetchAsync();
        await NextAsync(2);
        Assert.Equal((0, 1), (await NewEntriesAsync(), Network.Requests.Count(query => query == "?page=2")));
    }

    [Theory, OnEachHtmx]
    public async Task It_has_the_app_s_headers_and_values_and_htmx_acts_on_it_only_at_the_click(Mode mode)
    {
        const string Events = "answered htmx:confirm htmx:beforeRequest htmx:afterSwap htmx:afterRequest htmx:before:request htmx:after:swap htmx:finally:request";
        var seen = new List<string>();
        await OpenAsync(mode, Plain with
        {
            Link = """hx-headers='{"Tenant":"acme"}' hx-vals='{"token":"a b"}'""",
            Script = Listening(Events),
            OnGet = page =>
            {
                seen.Add($"{page.Query.Page} {page.Request.IsQueryPrefetch()} {page.Request.Headers["Tenant"]} {page.Request.Query["token"]}");
                return page.With(("HX-Trigger", """{"answered":{"target":"body"}}"""));
            },
        });
        await PrefetchAsync();
        Assert.Equal("", await HeardAsync());

        await NextAsync(2);
        await HearsAsync("answered");
        await HearsAsync(IsHtmx2 ? "htmx:afterSwap" : "htmx:after:swap");
        Assert.Equal(["2 True acme a b"], seen.ToArray().Where(line => line.StartsWith('2')));
    }

    [Theory, OnEachHtmx]
    public async Task It_is_cancelled_when_the_pointer_leaves(Mode mode)
    {
        await OpenAsync(mode, Plain);
        var held = await Page.HoldRequestAsync(() => Next.HoverAsync());
        await Away.HoverAsync();
        await held.WaitForAbortAsync();
        await held.ReleaseAsync();

        // The prefetch was given up before it reached the server.
        await NextAsync(2);
        Assert.Equal(["?page=2"], Network.Requests);
    }

    [Theory]
    [OnEachHtmx("htmx.ajax('POST', '/html', { source: '#away', swap: 'none' }).catch(() => {})")]
    [OnEachHtmx("{ const later = Date.now() + 10_000; Date.now = () => later; }")]
    [OnEachHtmx("document.querySelector('#next').setAttribute('hx-headers', '{\"Tenant\":\"other\"}')")]
    [OnEachHtmx("history.replaceState(history.state, '', '#elsewhere'); undefined")]
    public async Task Its_answer_is_stale_after(Mode mode, string script)
    {
        await OpenAsync(mode, Plain);
        await PrefetchAsync();
        await Page.EvaluateAsync(script);
        await ClickAsksAgainAsync("?page=2" + await Page.EvaluateAsync<string>("location.hash"));
    }

    [Theory]
    [OnEachHtmx(204)]
    [OnEachHtmx(302)]
    [OnEachHtmx(500)]
    public async Task An_answer_other_than_the_page_shows_nothing_and_the_click_asks_again(Mode mode, int status)
    {
        IActionResult refusal = status == 302 ? new RedirectResult("/plain") : new StatusCodeResult(status);
        await OpenAsync(mode, Plain with { OnGet = page => page.Request.IsQueryPrefetch() ? refusal : null });
        await PrefetchAsync();
        await ShowsAsync(Path);
        await ClickAsksAgainAsync("?page=2");
    }

    [Theory]
    [OnEachHtmx("#next", "", "Object.defineProperty(navigator, 'connection', { value: { saveData: true } })")]
    [OnEachHtmx("#next", "", "htmx.ajax('POST', '/html', { source: '#away', swap: 'none' }).catch(() => {})")]
    [OnEachHtmx("#next", "hx-confirm='Sure?'", "")]
    [OnEachHtmx("#next", "download", "")]
    [OnEachHtmx("text=Reviews", "", "")]
    [OnEachHtmx("text=Clear", "", "")]
    public async Task Nothing_is_fetched_for(Mode mode, string link, string attributes, string script)
    {
        await OpenAsync(mode, Plain with { Link = attributes }, "?q=a");
        await Page.EvaluateAsync($"async () => {{ await ({(script == "" ? "0" : script)}); }}");
        await Page.Locator(link).HoverAsync();
        await AssertNothingIsFetchedAsync();
    }

    [Theory, OnEachHtmx]
    public async Task Nothing_is_fetched_for_focus_that_a_script_gives_after_a_click(Mode mode)
    {
        await OpenAsync(mode, Plain);
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");
        await Next.FocusAsync();
        await AssertNothingIsFetchedAsync();
    }

    private async Task AssertNothingIsFetchedAsync()
    {
        // Timers run in order, so this one comes after the script's own.
        await Page.EvaluateAsync("new Promise(done => setTimeout(done, 200))");
        await Away.HoverAsync();
        await Page.EvaluateAsync("queryHtmx.refresh()");
        Assert.Equal("restore", Sent("Query-Request")[^1]);
        Assert.DoesNotContain("true", Sent("Query-Prefetch"));
    }

    private async Task PrefetchAsync() => await (await Page.HoldRequestAsync(() => Next.HoverAsync())).ReleaseAsync();

    private async Task ClickAsksAgainAsync(string ending)
    {
        await Next.EvaluateAsync("link => link.click()");
        await AtAsync(Path + ending);
        Assert.Equal(2, Network.Requests.Count(query => query == "?page=2"));
    }
}
