using Fixtures;
using Microsoft.AspNetCore.Mvc;

namespace QueryHtmx.Tests;

/// <summary>htmx's events, response headers and out-of-band swaps, on steps and on posts.</summary>
public class HtmxResponseSpecs : SceneSpec
{
    [Theory]
    [InlineData(Mode.Htmx2, "confirm configRequest validateUrl beforeRequest beforeSend xhr:loadstart beforeOnLoad beforeSwap beforeHistoryUpdate pushedIntoHistory afterSwap afterSettle afterRequest afterOnLoad")]
    [InlineData(Mode.Htmx4, "config:request before:request before:response after:request before:swap before:history:update after:history:push after:history:update before:settle after:settle after:swap finally:swap finally:request")]
    public async Task A_step_fires_htmx_s_events_in_their_order(Mode mode, string events)
    {
        var names = string.Join(' ', events.Split(' ').Select(name => "htmx:" + name));
        await OpenAsync(mode, new Scene { Script = Listening(names).Replace("document.body", "document") });
        await NextAsync(2);
        Assert.Equal(names, await HeardAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Swap_events_fire_on_the_region_once_it_shows_the_new_state(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Content = _ => $"<button id='own' hx-get='{Html("")}'></button>",
            Script = """
                for (const name of ["htmx:afterSwap", "htmx:after:settle"]) results.addEventListener(name, () => heard.push(state.textContent));
                for (const name of ["htmx:beforeCleanupElement", "htmx:before:cleanup"]) own.addEventListener(name, () => heard.push("cleaned"));
                """,
        });
        await NextAsync(2);
        Assert.Equal("cleaned ?page=2", await HeardAsync());
    }

    [Theory]
    [InlineData(Mode.Htmx2, "htmx:responseError false true")]
    [InlineData(Mode.Htmx4, "htmx:response:error")]
    public async Task A_fault_fires_htmx_s_error_events_too(Mode mode, string expected)
    {
        var script = Listening("htmx:responseError htmx:response:error") + "addEventListener('htmx:afterRequest', event => heard.push(event.detail.successful));";
        await OpenAsync(mode, new Scene { Script = script });
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        await Next.ClickAsync();
        await Button("Try again").ClickAsync();
        await ShowsAsync(Path + "?page=2");
        Assert.Equal(expected, await HeardAsync());
    }

    [Theory]
    [OnEachHtmx("htmx:configRequest htmx:config:request")]
    [OnEachHtmx("htmx:beforeRequest htmx:before:request")]
    [OnEachHtmx("htmx:beforeOnLoad htmx:after:request")]
    [OnEachHtmx("htmx:beforeSwap htmx:before:swap")]
    public async Task A_cancelled_event_leaves_the_page_at_its_address(Mode mode, string events)
    {
        await OpenAsync(mode, new Scene { Script = $"for (const name of '{events}'.split(' ')) addEventListener(name, event => event.preventDefault());" });
        await MarkAsync();
        await Control("inStock").ClickAsync();
        await ShowsAsync(Path);
        Assert.True(await IsMarkedAsync());
    }

    [Theory, OnEachHtmx]
    public async Task An_aborted_step_is_no_fault(Mode mode)
    {
        await OpenAsync(mode, new Scene());
        var edit = await Page.HoldRequestAsync(() => Control("inStock").CheckAsync());
        await Page.EvaluateAsync("() => { htmx.trigger('#filters', 'htmx:abort'); }");
        await ShowsAsync(Path);
        await edit.ReleaseAsync();
    }

    [Theory, OnEachHtmx]
    public async Task A_listener_can_change_the_response(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Content = _ => "<p id='word'>before</p>",
            Script = """
                addEventListener("htmx:beforeSwap", ({ detail }) => detail.serverResponse = detail.serverResponse.replace(">before<", ">after<"));
                addEventListener("htmx:after:request", ({ detail }) => detail.ctx.text = detail.ctx.text.replace(">before<", ">after<"));
                """,
        });
        await NextAsync(2);
        await Expect(Page.Locator("#word")).ToHaveTextAsync("after");
    }

    [Theory]
    [OnEachHtmx("#next")]
    [OnEachHtmx("#save")]
    public async Task Trigger_headers_reach_the_body_though_their_element_is_replaced(Mode mode, string source)
    {
        static IActionResult? Trigger(SceneModel page) =>
            page.With(("HX-Trigger", "now"), ("HX-Trigger-After-Swap", "swapped"), ("HX-Trigger-After-Settle", "settled"));
        await OpenAsync(mode, new Scene
        {
            Content = _ => "<button id='save' hx-post=''>Save</button>",
            Script = Listening("now swapped settled"),
            OnGet = Trigger,
            OnPost = Trigger,
        });
        await Page.Locator(source).ClickAsync();
        await HearsAsync("now");
        Assert.Equal(IsHtmx2 ? "now swapped settled" : "now", await HeardAsync());
    }

    [Theory]
    [OnEachHtmx("/plain")]
    [OnEachHtmx("""{"path":"/plain","target":"body"}""")]
    public async Task A_location_header_goes_there(Mode mode, string location)
    {
        await OpenAsync(mode, new Scene { OnGet = page => page.With(("HX-Location", location)) });
        await MarkAsync();
        await Next.ClickAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
        await AtAsync("/plain");
        Assert.Equal((true, 2, 1), (await IsMarkedAsync(), Network.Requests.Count, await NewEntriesAsync()));
        await GoAsync(-1);
        await Expect(Next).ToBeVisibleAsync();
        await ShowsAsync(Path);
    }

    [Theory, OnEachHtmx]
    public async Task A_location_header_may_name_another_state_of_the_page(Mode mode)
    {
        await OpenAsync(mode, new Scene { OnGet = page => page.Query.Page == 2 ? page.With(("HX-Location", page.Request.Path + "?page=7")) : null });
        await Next.ClickAsync();
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?page=7");
        await NextAsync(8);
        await Page.AssertFreshAsync();
    }

    [Theory, OnEachHtmx]
    public async Task A_refresh_header_reloads(Mode mode)
    {
        await OpenAsync(mode, new Scene { OnGet = page => page.With(("HX-Refresh", "true")) });
        await MarkAsync();
        await Next.ClickAsync();
        await Page.WaitForFunctionAsync("() => !window.marked");
        await ShowsAsync(Path);
    }

    [Theory]
    [OnEachHtmx("<span id='count' hx-swap-oob='true'>new</span>", "new")]
    [OnEachHtmx("<span id='count' data-hx-swap-oob='outerHTML'>new</span>", "new")]
    [OnEachHtmx("<i id='count' hx-swap-oob='innerHTML'>new</i>", "new")]
    [OnEachHtmx("<i hx-swap-oob='beforeend:#count'>new</i>", "oldnew")]
    [OnEachHtmx("<i hx-swap-oob='afterbegin:#count'>new</i>", "newold")]
    [OnEachHtmx("<i hx-swap-oob='beforebegin:#count'>new</i>", "newold")]
    [OnEachHtmx("<i hx-swap-oob='afterend:#count'>new</i>", "oldnew")]
    [OnEachHtmx("<i id='count' hx-swap-oob='delete'></i>", "")]
    [OnEachHtmx("<hx-partial hx-target='#count' hx-swap='beforeend'>new</hx-partial>", "oldnew")]
    public async Task A_handler_s_partial_updates_its_rows_and_what_is_out_of_band(Mode mode, string outOfBand, string expected)
    {
        await OpenAsync(mode, new Scene
        {
            Outside = "<p id='around'><span id='count'>old</span></p>",
            OnGet = page => page.IsStep ? page.Html("<p>Rows</p>" + outOfBand) : null,
        });
        await NextAsync(2);
        await Expect(Page.Locator("#results, #around")).ToHaveTextAsync(["Rows", expected]);
    }

    [Theory, OnEachHtmx]
    public async Task A_partial_that_is_all_out_of_band_leaves_the_region_alone(Mode mode)
    {
        await OpenAsync(mode, new Scene { OnGet = page => page.IsStep ? page.Html("<p id='state' hx-swap-oob='true'>Swapped</p>") : null });
        await NextAsync(2);
        await Expect(Page.Locator("#state, #next")).ToHaveTextAsync(["Swapped", "Next"]);

        using var client = new HttpClient { BaseAddress = new Uri(Servers.Fixtures(mode)) };
        var simulated = await client.OpenAsync<SceneQuery>(Path);
        await simulated.FollowAsync("Next");
        Assert.Equal((Path + "?page=2", "Next"), (simulated.Address, simulated.Document.QuerySelector("#next")?.TextContent));
    }

    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task In_a_region_an_out_of_band_element_goes_to_its_target_or_else_is_content(Mode mode, bool keep)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = keep,
            Outside = "<p id='badge'>none</p>",
            Content = query => $"<p id='row' hx-swap-oob='true'>Row {query.Page}</p>" + (query.Page == 2 ? "<p id='badge' hx-swap-oob='true'>Two</p>" : ""),
        });
        await NextAsync(2);
        await Expect(Page.Locator("#results > #row, #badge")).ToHaveTextAsync(["Row 2", "Two"]);
        await Expect(Page.Locator("#results #badge")).ToHaveCountAsync(0);
    }

    [Theory, OnEachHtmx]
    public async Task Select_oob_takes_a_part_of_a_handler_s_partial(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Link = "hx-select-oob='#count'",
            Outside = "<p id='count'>old</p>",
            OnGet = page => page.IsStep ? page.Html("<div><p id='count'>new</p></div>") : null,
        });
        await NextAsync(2);
        await Expect(Page.Locator("main > #count")).ToHaveTextAsync("new");
    }

    [Theory, OnEachHtmx]
    public async Task Headers_can_send_a_handler_s_partial_elsewhere(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Outside = "<p id='log'>old</p>",
            OnGet = page => page.With(("HX-Retarget", "#log"), ("HX-Reswap", "beforeend"), ("HX-Reselect", "b")) ?? (page.IsStep ? page.Html("<i>no</i><b>new</b>") : null),
        });
        await NextAsync(2);
        await Expect(Page.Locator("#next, #log")).ToHaveTextAsync(["Next", "oldnew"]);
    }

    [Theory, OnEachHtmx]
    public async Task Headers_cannot_move_regions_and_the_console_says_so(Mode mode)
    {
        await OpenAsync(mode, new Scene { Outside = "<p id='log'>old</p>", OnGet = page => page.With(("HX-Retarget", "#log"), ("HX-Reswap", "outerHTML")) });
        await Next.ClickAsync();
        await ShowsAsync(Path + "?page=2");
        Assert.Single(Console, line => line.StartsWith("QueryHtmx: HX-Retarget", StringComparison.Ordinal));
    }

    [Theory]
    [OnEachHtmx(200, "Not now")]
    [OnEachHtmx(204, "")]
    public async Task A_handler_can_answer_with_a_message_or_with_nothing_in_place_of_the_step(Mode mode, int status, string message)
    {
        await OpenAsync(mode, new Scene
        {
            Outside = "<p id='toast'></p>",
            OnGet = page => page.With(("HX-Retarget", "#toast")) ?? (page.IsStep ? new ContentResult { StatusCode = status, Content = status == 200 ? message : null } : null),
        });
        await Control("inStock").ClickAsync();
        await AtAsync(Path);
        await Expect(Page.Locator("#toast")).ToHaveTextAsync(message);
        await Expect(Control("inStock")).Not.ToBeCheckedAsync();
        Assert.Single(Network.Requests);
    }

    [Theory]
    [OnEachHtmx("page")]
    [OnEachHtmx("redirect")]
    [OnEachHtmx("get")]
    public async Task A_correction_after_a_post_replaces_the_entry(Mode mode, string corrector)
    {
        var lastPage = 2;
        void Correct(SceneModel page) => page.Query = page.Query with { Page = Math.Min(page.Query.Page, lastPage) };
        await OpenAsync(mode, new Scene
        {
            Content = _ => "<button hx-post=''>Delete</button>",
            OnGet = page =>
            {
                Correct(page);
                return null;
            },
            OnPost = page =>
            {
                lastPage = 1;
                if (corrector != "get")
                {
                    Correct(page);
                }

                return corrector == "page" ? null : page.RedirectToQuery(page.Query);
            },
        }, "?page=2");
        await Button("Delete").ClickAsync();
        await ShowsAsync(Path);
        Assert.Equal(0, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_post_s_answer_that_comes_too_late_costs_no_preserved_element_and_no_title(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Content = _ => "<p id='map' hx-preserve='true'></p>",
            Outside = "<button hx-post=''>Save</button>",
            Script = "map.append('Drawn');",
        });
        var post = await Page.HoldRequestAsync(() => Button("Save").ClickAsync());
        await NextAsync(2);
        await (await Page.HoldRequestAsync(post.ReleaseAsync)).ReleaseAsync();
        await AtAsync(Path + "?page=2");
        await Expect(Page.Locator("#map")).ToHaveTextAsync("Drawn");
        await Expect(Page).ToHaveTitleAsync("Page 2 | Scene");
    }

    [Theory]
    [OnEachHtmx("hx-select")]
    [OnEachHtmx("data-hx-select")]
    public async Task A_post_that_selects_is_left_to_htmx(Mode mode, string attribute)
    {
        await OpenAsync(mode, new Scene { Outside = $"<button hx-post='' {attribute}='#next' hx-target='#copy'>Save</button><p id='copy'></p>" });
        await Button("Save").ClickAsync();
        await Expect(Page.Locator("#copy")).ToHaveTextAsync("Next");
    }
}
