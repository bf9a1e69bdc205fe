namespace QueryHtmx.Tests;

public class BasicSpecs : Spec
{
    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task The_README_s_page_filters_pages_clears_and_goes_back_and_forward(Mode mode)
    {
        await OpenAsync(mode, "/design");
        await MarkAsync();
        await Control("q").FillAsync("red lamp");
        await ApplyAsync();
        await ShowsAsync("/design?q=red+lamp");
        await Link("Next").ClickAsync();
        await ShowsAsync("/design?page=2&q=red+lamp");
        await Box("Smith, Jones & Co").CheckAsync();
        await ApplyAsync();
        await ShowsAsync("/design?brand=Smith,+Jones+%26+Co&q=red+lamp");
        await Link("Clear").ClickAsync();
        await ShowsAsync("/design");

        await GoAsync(-1);
        await ShowsAsync("/design?brand=Smith,+Jones+%26+Co&q=red+lamp");
        await GoAsync(-1);
        await ShowsAsync("/design?page=2&q=red+lamp");
        await GoAsync(1);
        await ShowsAsync("/design?brand=Smith,+Jones+%26+Co&q=red+lamp");
        Assert.Equal(mode != Mode.ScriptOff, await IsMarkedAsync());

        await Page.ReloadAsync();
        await ShowsAsync("/design?brand=Smith,+Jones+%26+Co&q=red+lamp");
    }

    [Theory, OnEachHtmx]
    public async Task The_version_of_htmx_is_the_one_asked_for(Mode mode)
    {
        await OpenAsync(mode, "/design");
        Assert.StartsWith($"{Servers.VersionOf(mode)}.", await Page.EvaluateAsync<string>("htmx.version"));
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task Every_kind_of_control_can_be_unticked(Mode mode)
    {
        await OpenAsync(mode, "/lab?brand=Acme&brand=unlisted&rights=read");
        await Control("active").UncheckAsync();
        await Box("name").UncheckAsync();
        await Box("Acme").UncheckAsync();
        await Box("read").UncheckAsync();
        await Control("shades").SelectOptionAsync(Array.Empty<string>());
        await Page.GetByLabel("Any", new() { Exact = true }).CheckAsync();
        await ApplyAsync();
        await ShowsAsync("/lab?active=false&brand=unlisted&col=&color=&shades=");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task Rejected_text_stays_with_its_message_until_it_is_mended(Mode mode)
    {
        await OpenAsync(mode, "/lab?max=abc");
        await Control("inStock").CheckAsync();
        await ApplyAsync();
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?inStock=true");
        await Expect(Control("max")).ToHaveValueAsync("abc");
        await Expect(Page.Locator("#issue-max")).ToHaveTextAsync("It is not a number.");
        await Control("max").FillAsync("5");
        await ApplyAsync();
        await ShowsAsync("/lab?inStock=true&max=5");
    }

    [Theory, OnEachHtmx]
    public async Task The_title_is_a_fresh_load_s_even_where_the_layout_decides_it(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await MarkAsync();
        await Link("Onward").ClickAsync();
        await ShowsAsync("/lab?page=2");
        Assert.Single(Network.Requests);
        foreach (var (text, query, title) in new[] { ("<b> $&", "%3Cb%3E+$%26", "“<b> $&” page 1 | Lab"), ("untitled", "untitled", "The lab"), ("a  b", "a++b", "“a b” page 1 | Lab"), ("c", "c", "“c” page 1 | Lab") })
        {
            await Control("q").FillAsync(text);
            await ShowsAsync("/lab?q=" + query);
            Assert.Equal(title, await Page.TitleAsync());
        }

        Assert.True(await IsMarkedAsync());
        await Expect(Page.Locator("[rel=canonical]")).ToHaveAttributeAsync("href", Page.Url);
    }

    [Theory, OnEachHtmx]
    public async Task A_localized_title_follows_and_a_date_box_can_hold_a_DateTime(Mode mode)
    {
        await OpenAsync(mode, "/odd");
        await Control("from").FillAsync("2024-03-04");
        await Control("throttled").FillAsync("a<b");
        await ShowsAsync("/odd?from=2024-03-04T00:00:00&throttled=a%3Cb");
        await Expect(Control("from")).ToHaveValueAsync("2024-03-04");
        Assert.Equal("Odd & a<b | Lab", await Page.TitleAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_handler_s_own_partial_is_shown_and_the_form_follows(Mode mode)
    {
        await OpenAsync(mode, "/own?inStock=true");
        await MarkAsync();
        await Control("q").FillAsync("x");
        await ShowsAsync("/own?inStock=true&q=x");
        await Link("Clear").ClickAsync();
        await ShowsAsync("/own");
        Assert.True(await IsMarkedAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Regions_in_the_layout_are_updated_and_one_that_appears_causes_a_real_load(Mode mode)
    {
        await OpenAsync(mode, "/in-layout");
        await MarkAsync();
        await Link("Three").ClickAsync();
        await AtAsync("/in-layout?q=abc");
        await Expect(Page.Locator("#count")).ToHaveTextAsync("3");
        await Expect(Page.Locator("header [name=q]")).ToHaveValueAsync("abc");
        Assert.Equal((true, 1), (await IsMarkedAsync(), Network.Requests.Count));
        await Link("More").ClickAsync();
        await ShowsAsync("/in-layout?inStock=true&q=abc");
    }

    [Theory, OnEachHtmx]
    public async Task Parts_of_a_table_can_be_regions(Mode mode)
    {
        await OpenAsync(mode, "/parts");
        await MarkAsync();
        await Page.Locator("#up a").ClickAsync();
        await ShowsAsync("/parts?sort=price-asc");
        Assert.True(await IsMarkedAsync());
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_named_button_sets_its_key(Mode mode)
    {
        await OpenAsync(mode, "/lab?page=2");
        await Button("Dearest").ClickAsync();
        await ShowsAsync("/lab?uncontrolled=dear");
    }

    [Theory]
    [OnEachHtmx("no-htmx")]
    [OnEachHtmx("old-htmx")]
    [OnEachHtmx("htmx-late")]
    public async Task Without_a_usable_htmx_the_console_names_the_mend_and_links_still_work(Mode mode, string variant)
    {
        await OpenAsync(mode, "/lab/" + variant);
        await Link("Onward").ClickAsync();
        await ShowsAsync($"/lab/{variant}?page=2");
        Assert.Contains("QueryHtmx: load htmx 2 or 4 before <query-scripts />.", Console);
    }
}
