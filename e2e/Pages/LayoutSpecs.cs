using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>Regions and links in places that a simple page does not have: layouts, modals, SVG and panes.</summary>
public class LayoutSpecs : SceneSpec
{
    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task The_layout_s_main_element_can_be_a_region(Mode mode, bool keep)
    {
        await OpenAsync(mode, new Scene { MainIsRegion = true, Keep = keep });
        await MarkAsync();
        await NextAsync(2);
        await Control("q").PressSequentiallyAsync("ab");
        await ShowsAsync(Path + "?q=ab");
        await GoAsync(-1);
        await ShowsAsync(Path + "?page=2");
        Assert.True(await IsMarkedAsync());

        using var client = new HttpClient { BaseAddress = new Uri(Servers.Fixtures(mode)) };
        var simulated = await client.OpenAsync<SceneQuery>(Path);
        await simulated.FollowAsync("Next");
        await simulated.FillAsync(query => query.Q, "ab");
        Assert.Equal((Path + "?q=ab", "?q=ab"), (simulated.Address, simulated.Document.QuerySelector("#state")!.TextContent));
    }

    [Theory]
    [OnEachHtmx("#results")]
    [OnEachHtmx("#results > *")]
    [OnEachHtmx("main")]
    public async Task Another_page_s_region_in_a_modal_keeps_its_own_address(Mode mode, string selection)
    {
        await OpenAsync(mode, new Scene
        {
            Outside = $"<button hx-get='/design?q=theirs' hx-select='{selection}' hx-target='#modal'>Open</button>",
            Script = "document.body.insertAdjacentHTML('afterbegin', '<div id=modal></div>');",
        });
        var modal = Page.Locator("#modal");
        await MarkAsync();
        await Button("Open").ClickAsync();
        await Expect(modal).ToContainTextAsync("Page 1 of the results for “theirs”");

        await NextAsync(2);
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?page=2");
        await Expect(modal).ToContainTextAsync("Page 1 of the results for “theirs”");
        await Expect(modal.Locator("[name=q][value=theirs]")).ToHaveCountAsync(selection == "main" ? 1 : 0);
        Assert.True(await IsMarkedAsync());

        await modal.GetByText("Next").ClickAsync();
        await ShowsAsync("/design?page=2&q=theirs");
    }

    [Theory, OnEachHtmx]
    public async Task A_page_without_a_model_does_not_become_the_page_in_its_modal(Mode mode)
    {
        await OpenAsync(mode, "/plain");
        await Page.EvaluateAsync("htmx.ajax('GET', '/design', { target: 'h1', select: 'main' })");
        await Link("Next").ClickAsync();
        await ShowsAsync("/design?page=2");
    }

    [Theory, OnEachHtmx]
    public async Task A_link_in_a_panel_that_another_action_renders_is_a_step_of_the_model_s_page(Mode mode)
    {
        await OpenAsync(mode, "/things");
        await MarkAsync();
        await Page.EvaluateAsync("htmx.ajax('GET', '/things/panel', { target: '#results', swap: 'beforeend' })");
        await Link("More").ClickAsync();
        await ShowsAsync("/things?page=2");
        Assert.True(await IsMarkedAsync());
    }

    [Theory]
    [OnEachHtmx("/places", "#inside", 2)]
    [OnEachHtmx("/places/svg", "#loose", 3)]
    public async Task A_link_in_an_svg_works(Mode mode, string path, string link, int stride)
    {
        await OpenAsync(mode, path);
        await MarkAsync();
        await Page.Locator(link).ClickAsync();
        await AtAsync($"{path}?page={1 + stride}");
        await Link("Reviews").ClickAsync();
        await Page.Locator(link).ClickAsync();
        await ShowsAsync($"{path}?page={1 + (2 * stride)}&tab=reviews");
        Assert.Equal((true, 2), (await IsMarkedAsync(), Network.Requests.Count));
    }

    [Theory]
    [OnEachHtmx("/places")]
    [OnEachHtmx("/places/keep")]
    [OnEachHtmx("/places/tabs")]
    public async Task Links_to_the_present_state_and_to_another_page_follow_a_shallow_key(Mode mode, string path)
    {
        await OpenAsync(mode, path + "?q=x&tags=a");
        await Link("Reviews").ClickAsync();
        await ShowsAsync(path + "?q=x&tab=reviews&tags=a");
        await Expect(Link("Seven")).ToHaveAttributeAsync("href", "/place/7?list.q=x&list.tab=reviews&list.tags=a");
        await Link("Flip").ClickAsync();
        await AtAsync(path + "?inStock=true&q=x&tab=reviews&tags=a");
        await Link("Info").ClickAsync();
        await ShowsAsync(path + "?inStock=true&q=x&tags=a");
    }

    [Theory]
    [OnEachHtmx("/places")]
    [OnEachHtmx("/places/keep")]
    public async Task Panes_stay_on_a_change_go_to_the_top_on_request_and_return_on_Back(Mode mode, string path)
    {
        Task<string> PanesAsync() => Page.EvaluateAsync<string>("[...document.querySelectorAll('.pane')].map(pane => pane.scrollTop).join(' ')");
        await OpenAsync(mode, path);
        await Page.EvaluateAsync("""
            new Promise(done => {
              document.querySelectorAll(".pane").forEach((pane, index) => pane.scrollTop = 500 + index);
              requestAnimationFrame(() => requestAnimationFrame(done));
            })
            """);
        await Link("Flip").ClickAsync();
        await AtAsync(path + "?inStock=true");
        Assert.Equal("500 501 502", await PanesAsync());
        await Link("Next").ClickAsync();
        await AtAsync(path + "?inStock=true&page=2");
        Assert.Equal("500 0 0", await PanesAsync());
        await GoAsync(-1);
        await AtAsync(path + "?inStock=true");
        Assert.Equal("500 501 502", await PanesAsync());
        await GoAsync(1);
        await AtAsync(path + "?inStock=true&page=2");
        Assert.Equal("500 0 0", await PanesAsync());
    }
}
