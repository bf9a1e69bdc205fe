using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>What stays and what is new after an update, by default and with keep.</summary>
public class UpdateSpecs : SceneSpec
{
    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task A_listener_from_htmx_onLoad_fires_once_and_for_the_row_that_is_shown(Mode mode, bool keep)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = keep,
            Content = query => $"<p><button id='delete' data-id='{query.Page * 10}'>Delete</button> <button data-id='same'>Same</button></p>",
            Script = """
                htmx.onLoad(content => {
                  for (const button of [content, ...content.querySelectorAll("*")].filter(element => element.matches("[data-id]"))) {
                    const { id } = button.dataset;
                    button.addEventListener("click", () => heard.push(id));
                  }
                });
                """,
        });
        for (var page = 2; page <= 3; page++)
        {
            await Button("Delete").FocusAsync();
            await Page.EvaluateAsync("page => queryHtmx.set({ page })", page);
        }

        Assert.Equal("delete", await FocusAsync());
        await Button("Delete").ClickAsync();
        await Button("Same").ClickAsync();
        Assert.Equal("30 same", await HeardAsync());
    }

    [Theory, OnEachHtmx]
    public async Task With_keep_htmx_onLoad_hears_of_each_of_many_new_rows_and_htmx_works_in_them(Mode mode)
    {
        string Row(int id) => $"<li id='row-{id}' hx-get='{Html("Clicked")}'>Row</li>";
        await OpenAsync(mode, new Scene { Keep = true, Content = query => $"<ul>{string.Concat(Enumerable.Range(query.Page * 100, 12).Select(Row))}</ul>" });
        await Page.EvaluateAsync("() => { htmx.onLoad(element => element.closest('ul') && heard.push(element.id)); }");
        await NextAsync(2);
        Assert.Equal(string.Join(' ', Enumerable.Range(200, 12).Select(id => $"row-{id}")), await HeardAsync());
        await Page.Locator("#row-205").ClickAsync();
        await Expect(Page.Locator("#row-205")).ToHaveTextAsync("Clicked");
    }

    [Theory, OnEachHtmx]
    public async Task Among_hundreds_of_controls_what_is_outdated_goes_and_is_released(Mode mode)
    {
        string Choice(int id, int page) => $"<p><input type='checkbox' id='pick-{id}' name='pick' value='{id}'><b hx-get='{Html("Clicked")}'>On {page}</b></p>";
        await OpenAsync(mode, new Scene { Fields = query => string.Concat(Enumerable.Range(1, 250).Select(id => Choice(id, query.Page))) });
        await Page.EvaluateAsync("""
            () => ["htmx:beforeCleanupElement", "htmx:before:cleanup"].forEach(name =>
              document.querySelector("#pick-9 + b").addEventListener(name, ({ target }) => heard.push(target.isConnected)))
            """);

        await NextAsync(2);

        await Page.AssertFreshAsync();
        await Expect(Page.Locator("#filters b")).ToHaveTextAsync(Enumerable.Repeat("On 2", 250));
        Assert.Equal("true", await HeardAsync());
    }

    [Theory]
    [OnEachHtmx(false, false)]
    [OnEachHtmx(true, false)]
    [OnEachHtmx(true, true)]
    public async Task A_frame_adds_no_entry_of_its_own(Mode mode, bool keep, bool isBesideControl)
    {
        static string Frame(SceneQuery query) => $"<iframe id='frame' src='{Html($"Frame {query.Page}")}'></iframe>";
        await OpenAsync(mode, isBesideControl ? new Scene { Keep = keep, Fields = Frame } : new Scene { Keep = keep, Content = Frame });
        var frame = Page.FrameLocator("#frame").Locator("body");
        await NextAsync(2);
        await Expect(frame).ToHaveTextAsync("Frame 2");
        Assert.Equal(1, await NewEntriesAsync());
        await GoAsync(-1);
        await ShowsAsync(Path);
        await Expect(frame).ToHaveTextAsync("Frame 1");
    }

    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task Elements_that_read_their_markup_once_come_out_as_if_parsed(Mode mode, bool keep)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = keep,
            Content = query => $"""
                <textarea>Text {query.Page}</textarea>
                <select><option>a<option {(query.Page == 2 ? "selected" : "")}>b<option>c</select>
                <input id="own" value="{query.Page}"> <input id="box" type="checkbox" {(query.Page == 2 ? "" : "checked")}>
                <template>{query.Page}</template> <noscript><input name="hidden-{query.Page}"></noscript>
                <audio><source src="{Html($"{query.Page}")}"></audio>
                <script>window.runs = (window.runs ?? 0) + {query.Page};</script>
                """,
        });
        await Page.Locator("textarea").FillAsync("typed");
        await Page.Locator("select").SelectOptionAsync("c");
        await Page.Locator("#own").FillAsync("typed");
        await Page.Locator("#box").ClickAsync(new() { ClickCount = 2 });
        await NextAsync(2);
        await Page.AssertFreshAsync();
        await Page.WaitForFunctionAsync("() => document.querySelector('audio').currentSrc.endsWith('text=2')");
        Assert.Equal("2 1", await Page.EvaluateAsync<string>("`${document.querySelector('#results template').innerHTML} ${runs}`"));
    }

    [Theory]
    [OnEachHtmx(false, "load")]
    [OnEachHtmx(true, "load")]
    [OnEachHtmx(false, "revealed")]
    [OnEachHtmx(false, "intersect once")]
    public async Task A_region_that_loads_its_own_content_loads_it_again(Mode mode, bool keep, string trigger)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = keep,
            Region = query => $"hx-get='{Html($"Loaded {query.InStock}")}' hx-trigger='{trigger}' hx-target='#lazy'",
            Content = query => $"<p id='lazy'>Loading {query.InStock}</p>",
        });
        await Expect(Page.Locator("#lazy")).ToHaveTextAsync("Loaded False");
        await Control("inStock").CheckAsync();
        await Expect(Page.Locator("#lazy")).ToHaveTextAsync("Loaded True");
    }

    [Theory, OnEachHtmx]
    public async Task A_region_whose_own_attributes_are_the_same_loads_again_too(Mode mode)
    {
        await OpenAsync(mode, new Scene { Region = _ => $"hx-get='{Html("Loaded")}' hx-trigger='load'" });
        await Expect(Page.Locator("#results")).ToHaveTextAsync("Loaded");
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");
        await Expect(Page.Locator("#results")).ToHaveTextAsync("Loaded");
    }

    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task An_open_panel_and_a_loader_for_another_element_load_again(Mode mode, bool keep)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = keep,
            Content = query => $"""
                <details id="more" hx-get="{Html($"Panel {query.Page}")}" hx-trigger="toggle once" hx-target="find p"><summary>More</summary><p>Wait</p></details>
                <b hx-get="{Html("Filled")}" hx-trigger="load" hx-target="#filled"></b> <p id="filled">Empty {query.Page}</p>
                """,
        });
        await Page.Locator("summary").ClickAsync();
        await Expect(Page.Locator("#more p, #filled")).ToHaveTextAsync(["Panel 1", "Filled"]);
        await NextAsync(2);
        await Expect(Page.Locator("#more p, #filled")).ToHaveTextAsync(["Panel 2", "Filled"]);
    }

    [Theory, OnEachHtmx]
    public async Task A_region_s_earlier_load_cannot_overwrite_its_later_one(Mode mode)
    {
        await OpenAsync(mode, new Scene { Region = query => $"hx-get='{Html($"Loaded {query.Page}")}' hx-trigger='load, again'" });
        await Expect(Page.Locator("#results")).ToHaveTextAsync("Loaded 1");
        var earlier = await Page.HoldRequestAsync(() => Page.Locator("#results").DispatchEventAsync("again"));
        await Page.EvaluateAsync("queryHtmx.set({ page: 2 })");
        await Expect(Page.Locator("#results")).ToHaveTextAsync("Loaded 2");
        await earlier.ReleaseAsync();

        // A round trip, by the end of which the earlier answer would have come.
        await Page.EvaluateAsync("fetch('/html?text=').then(response => response.text())");
        Assert.Equal("Loaded 2", await Page.Locator("#results").TextContentAsync());
    }

    [Theory, OnEachHtmx]
    public async Task An_element_that_stays_follows_its_new_htmx_attributes(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = true,
            Fields = query => $"<p id='holder' hx-get='{Html($"Page {query.Page}")}' hx-trigger='ask' hx-target='#answer'><input name='kind'></p>",
            Outside = "<p id='answer'></p>",
        });
        await NextAsync(2);
        await Page.Locator("#holder").DispatchEventAsync("ask");
        await Expect(Page.Locator("#answer")).ToHaveTextAsync("Page 2");
        Assert.Equal(2, Network.Requests.Count);
    }

    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task A_stream_in_a_region_is_closed_when_it_goes(Mode mode, bool keep)
    {
        var url = "/stream/" + Network.Id;
        await OpenAsync(mode, new Scene
        {
            Keep = keep,
            Packages = [mode == Mode.Htmx2 ? "htmx-ext-sse/sse.js" : "htmx4/dist/ext/hx-sse.js"],
            Content = query => mode == Mode.Htmx2
                ? $"<p id='feed' hx-ext='sse' sse-connect='{url}?{query.Page}' sse-swap='message'></p>"
                : $"<p id='feed' hx-sse:connect='{url}?{query.Page}'></p>",
        });
        for (var page = 2; page <= 7; page++)
        {
            await Expect(Page.Locator("#feed")).ToHaveTextAsync($"Stream {page - 1}");
            await NextAsync(page);
        }

        await Expect(Page.Locator("#feed")).ToHaveTextAsync("Stream 7");
        await Page.EvaluateAsync("async url => { while (await (await fetch(url)).text() !== '1'); }", "/streams/" + Network.Id).WaitAsync(TimeSpan.FromSeconds(30));
    }

    [Theory]
    [OnEachHtmx(false, "none none")]
    [OnEachHtmx(true, "mine theirs kept")]
    public async Task What_a_script_has_done_is_undone_by_default_and_stays_with_keep(Mode mode, bool keep, string expected)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = keep,
            Fields = query => $"<p id='holder' class='{(query.Page == 1 ? "first" : keep ? "theirs" : "none")}'><input name='kind'></p>",
            Content = _ => "<p id='same'></p>",
            Script = "holder.classList.add('mine'); same.append('kept');",
        });
        await NextAsync(2);
        Assert.Equal(expected, await Page.EvaluateAsync<string>("`${holder.className} ${same.textContent || 'none'}`"));
    }

    [Theory, OnEachHtmx]
    public async Task With_keep_what_the_app_s_own_requests_brought_goes_when_it_is_out_of_date(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = true,
            Content = query => $"""
                <ul id="rows"><li>Row {query.Page}</li><li hx-get="{Html("<li>Edited</li>")}" hx-swap="outerHTML">Edit</li></ul>
                <button hx-get="{Html("<li>More</li>")}" hx-target="#rows" hx-swap="beforeend">More</button>
                <button hx-get="{Html("Editor")}" hx-target="#editor">Open</button> <p id="editor"></p>
                <button hx-post="">Save</button>
                """,
        });
        await Page.GetByText("Edit").ClickAsync();
        await Button("More").ClickAsync();
        await Button("Open").ClickAsync();
        await Expect(Page.Locator("#rows li, #editor")).ToHaveTextAsync(["Row 1", "Edited", "More", "Editor"]);
        await Expect(Page.Locator(".htmx-added")).ToHaveCountAsync(0);
        await NextAsync(2);
        await Expect(Page.Locator("#rows li, #editor")).ToHaveTextAsync(["Row 2", "Edit", "Editor"]);
        await Button("Save").ClickAsync();
        await Expect(Page.Locator("#editor")).ToBeEmptyAsync();
    }

    [Theory, OnEachHtmx]
    public async Task With_keep_text_that_a_script_has_reworded_follows_the_server(Mode mode)
    {
        await OpenAsync(mode, new Scene { Keep = true, Content = query => $"<time id='at'>Day {query.Page}</time>", Script = "at.textContent = 'Today';" });
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");
        await Expect(Page.Locator("#at")).ToHaveTextAsync("Today");
        await Next.ClickAsync();
        await Expect(Page.Locator("#at")).ToHaveTextAsync("Day 2");
    }

    [Theory, OnEachHtmx]
    public async Task With_keep_a_shallow_change_counts_as_the_server_s(Mode mode)
    {
        await OpenAsync(mode, new Scene { Keep = true });
        await NextAsync(2);
        await Page.EvaluateAsync("queryHtmx.set({ tab: 'reviews' })");
        await GoAsync(-2);
        await ShowsAsync(Path);
        await Expect(Page.Locator("#results")).ToHaveAttributeAsync("data-shallow-tab", "info");
    }

    [Theory, OnEachHtmx]
    public async Task With_keep_the_script_may_stand_in_the_head_before_inline_set_up(Mode mode)
    {
        await OpenAsync(mode, new Scene { Keep = true, ScriptsInHead = true, Content = _ => "<p id='map'></p>", Script = "map.append('Drawn');" });
        await NextAsync(2);
        await Expect(Page.Locator("#map")).ToHaveTextAsync("Drawn");
    }

    [Theory]
    [OnEachHtmx("hx-preserve")]
    [OnEachHtmx("data-hx-preserve")]
    public async Task A_preserved_element_is_found_again_under_another_parent(Mode mode, string attribute)
    {
        await OpenAsync(mode, new Scene
        {
            Content = query => $"<div id='row-{query.Page}'>{(query.Page == 1 ? "" : "<b>")}<span id='map' {attribute}></span></div>",
            Script = "map.append('Drawn');",
        });
        await NextAsync(2);
        await Expect(Page.Locator("#row-2 b #map")).ToHaveTextAsync("Drawn");
    }

    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task A_link_that_is_being_pressed_stays_so_that_the_click_lands(Mode mode, bool keep)
    {
        await OpenAsync(mode, new Scene { Keep = keep, Outside = "<style>#next { position: fixed; right: 0; bottom: 0 }</style>" });
        var edit = await Page.HoldRequestAsync(() => Control("inStock").CheckAsync());
        await Next.HoverAsync();
        await Page.Mouse.DownAsync();
        await edit.ReleaseAsync();
        await AtAsync(Path + "?inStock=true");
        await Page.Mouse.UpAsync();
        await AtAsync(Path + "?inStock=true&page=2");
    }

    [Theory, OnEachHtmx]
    public async Task A_label_that_is_being_pressed_stays_though_its_count_changes(Mode mode)
    {
        await OpenAsync(mode, new Scene { Fields = query => $"<label for='query-inStock'>In stock ({query.Page})</label>" });
        var link = await Page.HoldRequestAsync(() => Next.ClickAsync());
        await Page.Locator("label").HoverAsync();
        await Page.Mouse.DownAsync();
        await link.ReleaseAsync();
        await AtAsync(Path + "?page=2");
        await Page.Mouse.UpAsync();
        await AtAsync(Path + "?inStock=true");
    }

    [Theory, OnEachHtmx]
    public async Task Random_trees_come_out_as_a_fresh_parse(Mode mode)
    {
        const string Bundle = """
            const options = { entryPoints: ["tests/script/random-trees.mjs"], bundle: true, globalName: "trees", write: false };
            process.stdout.write(require("esbuild").buildSync(options).outputFiles[0].text);
            """;
        var script = await Repository.RunAsync(Repository.Command(Repository.Root, "node", "--input-type=commonjs", "--eval", Bundle));
        await OpenAsync(mode, new Scene());
        await Page.AddScriptTagAsync(new() { Content = script });

        // htmx plays no part, so its two runs take different seeds.
        var first = IsHtmx2 ? 1 : 1001;
        Assert.Equal("", await Page.EvaluateAsync<string>("first => trees.firstFailure(first, 400)", first));
    }
}
