namespace QueryHtmx.Tests;

/// <summary>The real packages, set up as docs/widgets.md says.</summary>
public class RealWidgetSpecs : Spec
{
    private static readonly Dictionary<string, Widget> Widgets = new()
    {
        ["Select2"] = new("?color=green", "Any", "Forest green", "text('#color .select2-selection__rendered')", async page =>
        {
            await page.Locator("#color .select2-selection").ClickAsync();
            await page.Locator(".select2-results__option", new() { HasText = "Forest green" }).ClickAsync();
        }),
        ["Tom Select"] = new("?country=no", "Any", "Norway", "text('#country .item')", page => PickInTomSelectAsync(page, "#country", "Norway")),
        ["Tom Select for a list"] = new("?brand=Birch", "", "Birch", "text('#brands .item')", page => PickInTomSelectAsync(page, "#brands", "Birch")),
        ["flatpickr"] = new("?since=2024-03-14", "", "14", "text('.selected', $('#since input')[0]._flatpickr.calendarContainer)", page => PickDaysAsync(page, "#since input", 14)),
        ["flatpickr with a second input"] = new("?until=2024-03-14", "", "March 14, 2024", "$('.spelled').val()", page => PickDaysAsync(page, ".spelled", 14)),
        ["Alpine"] = new("?note=four", "0", "4", "text('#note output')", page => page.Locator("[name=note]").FillAsync("four")),
        ["sl-input"] = new("?maker=Elm", "", "Elm", "$('sl-input')[0].input.value", page => page.Locator("sl-input input").PressSequentiallyAsync("Elm")),
        ["sl-select"] = new("?size=l", "", "Large", "$('sl-select')[0].displayInput.value", async page =>
        {
            await page.Locator("sl-select").ClickAsync();
            await page.Locator("sl-option[value=l]").ClickAsync();
        }),
        ["A date range"] = new("?from=2024-03-14&to=2024-03-16", "", "2024-03-14 to 2024-03-16", "$('[aria-label=Dates]').val()", page => PickDaysAsync(page, "[aria-label=Dates]", 14, 16))
        {
            AfterChip = ("?to=2024-03-16", "2024-03-16"),
        },
        ["noUiSlider"] = new("?min=1", "0", "1", "String(+$('.noUi-handle').attr('aria-valuenow'))", page => page.Locator(".noUi-handle").First.PressAsync("ArrowRight")),
    };

    public static IEnumerable<object[]> EachWidget =>
        from mode in new[] { Mode.Htmx2, Mode.Htmx4 }
        from name in Widgets.Keys
        select new object[] { mode, name };

    [Theory, MemberData(nameof(EachWidget))]
    public async Task A_widget_is_heard_survives_and_is_right_after_Back_Forward_a_chip_and_Clear(Mode mode, string name)
    {
        await OpenAsync(mode, "/showroom");
        await ExerciseAsync("/showroom", Widgets[name]);
    }

    [Theory]
    [OnEachHtmx("Select2")]
    [OnEachHtmx("Tom Select")]
    [OnEachHtmx("flatpickr")]
    public async Task Without_keep_a_widget_in_hx_preserve_does_the_same(Mode mode, string name)
    {
        await OpenAsync(mode, "/showroom/plain");
        await ExerciseAsync("/showroom/plain", Widgets[name]);
    }

    [Theory]
    [OnEachHtmx("Select2")]
    [OnEachHtmx("Tom Select")]
    [OnEachHtmx("Alpine")]
    public async Task On_a_page_that_hx_boost_has_brought_a_widget_does_the_same(Mode mode, string name)
    {
        await OpenAsync(mode, "/showroom/boost");
        await Link("Start over").ClickAsync();
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?page=9");
        await Expect(Page.Locator(".htmx-settling")).ToHaveCountAsync(0);
        await Link("Clear").ClickAsync();
        await AtAsync("/showroom/boost");
        await ExerciseAsync("/showroom/boost", Widgets[name]);
    }

    [Theory]
    [OnEachHtmx("Stock", "inStock", ".dropdown-menu")]
    [OnEachHtmx("Offers", "sale", "#collapse")]
    [OnEachHtmx("Drawer", "fresh", "#offcanvas")]
    [OnEachHtmx("Modal", "rare", "#modal")]
    public async Task Bootstrap_s_overlays_stay_open_through_updates_and_still_close(Mode mode, string button, string key, string overlay)
    {
        await OpenAsync(mode, "/showroom");
        await Page.EvaluateAsync("""
            () => {
              for (const kind of ["dropdown", "collapse", "offcanvas", "modal"]) document.addEventListener(`shown.bs.${kind}`, () => window.isShown = true);
            }
            """);
        await Button(button).ClickAsync();
        await Page.WaitForFunctionAsync("() => window.isShown");
        await Control(key).CheckAsync();
        await AtAsync($"/showroom?{key}=true");
        foreach (var (steps, isTicked) in new[] { (-1, false), (1, true) })
        {
            await GoAsync(steps);
            await Expect(Page.Locator($"{overlay}.show input")).ToBeCheckedAsync(new() { Checked = isTicked });
        }

        await Page.RestAsync();
        await (button == "Offers" ? Button(button).ClickAsync() : Page.Keyboard.PressAsync("Escape"));
        await Expect(Page.Locator(".show, .modal-backdrop, .offcanvas-backdrop, .modal-open")).ToHaveCountAsync(0);
        foreach (var link in new[] { "[aria-label^=Remove]", "nav a:first-child" })
        {
            await Page.Locator("#results " + link).ClickAsync();
            await AtAsync("/showroom");
            await Expect(Control(key)).Not.ToBeCheckedAsync();
            await GoAsync(-1);
            await AtAsync($"/showroom?{key}=true");
        }
    }

    [Theory, OnEachHtmx]
    public async Task Widgets_list_the_server_s_new_options_in_its_order(Mode mode)
    {
        await OpenAsync(mode, "/showroom?brand=Acme&color=red");
        await Page.EvaluateAsync("queryHtmx.set({ q: 'abc', sale: true })");
        await Expect(Page.Locator(".select2-selection__rendered, .ts-control .item")).ToHaveTextAsync(["Red (3)", "Any", "Acme (3)"]);
        await OpenTomSelectAsync(Page, "#country");
        await Expect(Page.Locator("#country .option")).ToHaveTextAsync(["Any", "France"]);
        await Page.Keyboard.PressAsync("Escape");

        await Page.EvaluateAsync("queryHtmx.set({ brand: [] })");
        await OpenTomSelectAsync(Page, "#brands");
        await Expect(Page.Locator("#brands .option")).ToHaveTextAsync(["Acme (3)", "Birch (3)", "Zenith (3)"]);
    }

    [Theory, OnEachHtmx]
    public async Task Alpine_keeps_its_state_in_the_form_and_in_rows_that_stay_and_starts_new_rows(Mode mode)
    {
        await OpenAsync(mode, "/showroom");
        await Button("Help").ClickAsync();
        await Page.Locator("#row-2").GetByText("More").ClickAsync();
        await Link("Next").ClickAsync();
        await AtAsync("/showroom?page=2");
        await Expect(Page.Locator("#rows [x-text]")).ToHaveTextAsync(["Less", "More", "More"]);
        await Expect(Page.Locator("[x-show]:visible")).ToHaveTextAsync(["Notes are searched as they stand.", "Details of 2"]);
    }

    [Theory, OnEachHtmx]
    public async Task A_chart_is_drawn_again_only_when_its_data_changes(Mode mode)
    {
        Task<string> ChartsAsync() => Page.EvaluateAsync<string>("Object.values(Chart.instances).map(chart => `${chart.id}: ${chart.data.labels} ${chart.canvas.isConnected}`).join()");
        await OpenAsync(mode, "/showroom");
        await Page.EvaluateAsync("queryHtmx.set({ sale: true })");
        Assert.Equal("0: 1,0,3 true", await ChartsAsync());
        await Page.EvaluateAsync("queryHtmx.set({ page: 2 })");
        Assert.Equal("1: 2,0,3 true", await ChartsAsync());
        await GoAsync(-1);
        await AtAsync("/showroom?sale=true");
        Assert.Equal("2: 1,0,3 true", await ChartsAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_tooltip_goes_with_its_row_and_the_new_rows_have_theirs(Mode mode)
    {
        await OpenAsync(mode, "/showroom");
        await Button("?").First.HoverAsync();
        await Expect(Page.Locator(".tooltip")).ToHaveTextAsync("Row 1 of page 1");
        await Page.EvaluateAsync("queryHtmx.set({ page: 5 })");
        await Expect(Page.GetByText("Row 1 of page 1")).ToHaveCountAsync(0);
        await Button("?").Last.HoverAsync();
        await Expect(Page.Locator(".tooltip")).ToHaveTextAsync("Row 7 of page 5");
    }

    [Theory, OnEachHtmx]
    public async Task JQuery_validation_holds_back_an_edit_and_a_post_and_its_messages_survive(Mode mode)
    {
        await OpenAsync(mode, "/showroom");
        await Control("reason").FillAsync("much too long");
        await Button("Like").ClickAsync();
        await Control("code").FillAsync("x");
        await Button("Apply").ClickAsync();
        await AtAsync("/showroom");
        await Expect(Page.Locator(".field-validation-error")).ToHaveTextAsync(["Use digits only.", "Keep it short."]);

        await Control("code").FillAsync("12");
        await AtAsync("/showroom?code=12");
        await Expect(Page.Locator(".field-validation-error, #likes")).ToHaveTextAsync(["0 likes", "Keep it short."]);
        await Control("reason").FillAsync("good");
        await Control("reason").PressAsync("Enter");
        await Expect(Page.Locator("#panel")).ToHaveTextAsync("Panel for page 1, with 1 likes");
    }

    /// <summary>Tom Select opens its list from two timers in turn, and each undoes an Escape that came before it.</summary>
    private static async Task OpenTomSelectAsync(IPage page, string field)
    {
        await page.Locator(field + " .ts-control").ClickAsync();
        await page.WaitForFunctionAsync(
            """
            field => {
              const { tomselect } = document.querySelector(`${field} select`);
              return tomselect.isOpen && !tomselect.ignoreFocus;
            }
            """,
            field);
    }

    private static async Task PickInTomSelectAsync(IPage page, string field, string option)
    {
        await OpenTomSelectAsync(page, field);
        await page.Locator(field + " .option", new() { HasText = option }).ClickAsync();
        await page.Keyboard.PressAsync("Escape");
    }

    private static async Task PickDaysAsync(IPage page, string input, params int[] days)
    {
        await page.Locator(input).ClickAsync();
        await page.EvaluateAsync("() => { for (const input of $('.flatpickr-input')) input._flatpickr?.jumpToDate('2024-03-01'); }");
        foreach (var day in days)
        {
            await page.Locator($".flatpickr-calendar.open [aria-label='March {day}, 2024']").ClickAsync();
        }
    }

    private async Task ExerciseAsync(string path, Widget widget)
    {
        async Task ShowsAsync(string query, string text)
        {
            const string Text = "(selector, scope) => $(selector, scope).text().replace(/ \\(\\d+\\)/g, '')";
            await AtAsync(path + query);
            await Page.WaitForFunctionAsync($"expected => (text => {widget.Shown})({Text}) === expected", text);
        }

        await MarkAsync();
        await widget.PickAsync(Page);
        await ShowsAsync(widget.Query, widget.Picked);
        await GoAsync(-1);
        await ShowsAsync("", widget.Empty);
        await GoAsync(1);
        await ShowsAsync(widget.Query, widget.Picked);
        await Page.Locator("[aria-label^=Remove]").First.ClickAsync();
        await ShowsAsync(widget.AfterChip?.Query ?? "", widget.AfterChip?.Text ?? widget.Empty);

        await GoAsync(-1);
        await ShowsAsync(widget.Query, widget.Picked);
        await Link("Clear").ClickAsync();
        await ShowsAsync("", widget.Empty);
        await widget.PickAsync(Page);
        await ShowsAsync(widget.Query, widget.Picked);
        Assert.True(await IsMarkedAsync());
        Assert.DoesNotContain(Console, line => line.StartsWith("QueryHtmx", StringComparison.Ordinal));
    }

    /// <summary>Picking leads to the query. <see cref="Shown"/> is script that reads what the widget itself displays.</summary>
    private sealed record Widget(string Query, string Empty, string Picked, string Shown, Func<IPage, Task> PickAsync)
    {
        public (string Query, string Text)? AfterChip { get; init; }
    }
}
