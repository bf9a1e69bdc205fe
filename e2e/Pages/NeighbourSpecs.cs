namespace QueryHtmx.Tests;

/// <summary>Living with other pages, other models, other requests and other ways to host.</summary>
public class NeighbourSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task It_works_beside_hx_boost(Mode mode)
    {
        await OpenAsync(mode, "/lab/boost");
        await MarkAsync();
        await Link("Onward").ClickAsync();
        await AtAsync("/lab/boost?page=2");
        await Control("slow").FillAsync("x");
        await Button("Apply").ClickAsync();
        await AtAsync("/lab/boost?slow=x");
        Assert.Equal(["?page=2", "?page=2&slow=x"], Network.Requests);

        await Link("Leave").ClickAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
        await GoAsync(-2);
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?page=2");
        await ShowsAsync("/lab/boost?page=2");
        await GoAsync(-1);
        await ShowsAsync("/lab/boost");
        await GoAsync(3);
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
        Assert.True(await IsMarkedAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_page_reached_by_hx_boost_works_and_an_edit_in_flight_does_not_follow_the_visitor(Mode mode)
    {
        await OpenAsync(mode, "/lab/boost");
        var edit = await Page.HoldRequestAsync(() => Control("inStock").CheckAsync());
        await Link("Leave").ClickAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
        await edit.ReleaseAsync();
        await AtAsync("/plain/boost");
        await Link("Home").ClickAsync();
        await Control("active").UncheckAsync();
        await ShowsAsync("/lab?active=false");
    }

    [Theory, OnEachHtmx]
    public async Task The_app_s_own_requests_headers_and_events_work_as_usual(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("() => { window.heard = new Set(); document.addEventListener('greeted', () => heard.add('greeted')); htmx.onLoad(element => heard.add(element.id)); }");
        var edit = await Page.HoldRequestAsync(() => Control("q").FillAsync("trigger"));
        await Button("Echo").ClickAsync();
        await Expect(Page.Locator("#echo")).ToHaveTextAsync("echo own");
        await edit.ReleaseAsync();
        await AtAsync("/lab?q=trigger");
        Assert.Superset(new HashSet<string> { "greeted", "results" }, (await Page.EvaluateAsync<string[]>("[...heard]")).ToHashSet());
    }

    [Theory]
    [OnEachHtmx("/lab/base", AndScriptOff = true)]
    [OnEachHtmx("/base/lab", AndScriptOff = true)]
    [OnEachHtmx("/Back/Reports/2024", AndScriptOff = true)]
    [OnEachHtmx("/things", AndScriptOff = true)]
    public async Task It_works_under_a_base_element_a_PathBase_an_area_with_a_route_parameter_and_MVC(Mode mode, string path)
    {
        await OpenAsync(mode, path);
        await MarkAsync();
        await Control("q").FillAsync("x");
        await ApplyAsync();
        await AtAsync(path + "?q=x");
        await Link("Onward").Or(Link("Next")).ClickAsync();
        await ShowsAsync(path + "?page=2&q=x");
        Assert.Equal(mode != Mode.ScriptOff, await IsMarkedAsync());
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task Models_under_two_prefixes_do_not_disturb_each_other_or_a_read_only_one(Mode mode)
    {
        await OpenAsync(mode, "/twice?visit=07");
        await Link("More users").ClickAsync();
        await AtAsync("/twice?users.page=2&visit=07");
        await Link("More orders").ClickAsync();
        await AtAsync("/twice?orders.page=2&users.page=2&visit=07");
        await Control("users.q").FillAsync("ann");
        await Control("users.q").PressAsync("Enter");
        await ShowsAsync("/twice?orders.page=2&users.q=ann&visit=07");
    }

    [Theory, OnEachHtmx]
    public async Task An_edit_made_while_a_boosted_link_is_loading_does_not_follow_the_visitor(Mode mode)
    {
        await OpenAsync(mode, "/lab/boost");
        var leaving = await Page.HoldRequestAsync(() => Link("Leave").ClickAsync());
        var edit = await Page.HoldRequestAsync(() => Control("inStock").CheckAsync());
        await leaving.ReleaseAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
        await edit.ReleaseAsync();
        await ShowsAsync("/plain/boost");
        await Expect(Page.Locator(".query-error")).ToHaveCountAsync(0);
    }

    [Theory, OnEachHtmx]
    public async Task A_button_with_its_own_action_sends_the_form_there_under_hx_boost_too(Mode mode)
    {
        await OpenAsync(mode, "/lab/boost?q=x");
        await Button("Export").ClickAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
        Assert.Contains("/plain/export?q=x", Page.Url);
    }
}
