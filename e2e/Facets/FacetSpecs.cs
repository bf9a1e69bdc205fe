using Deque.AxeCore.Playwright;

namespace QueryHtmx.Tests;

public class FacetSpecs : Spec
{
    private ILocator Finder => Page.GetByLabel("Find in Author");

    private ILocator Authors => Page.Locator("[name=author][type=checkbox] + label bdi");

    [Theory, OnEachHtmx("/issues", AndScriptOff = true), OnEachHtmx("/issues/keep")]
    public async Task A_picker_finds_a_user_by_keyboard_and_its_text_does_not_stay(Mode mode, string url)
    {
        await OpenAsync(mode, url);
        await Finder.PressSequentiallyAsync("equipe");
        await Finder.PressAsync("Enter");
        await Expect(Authors).ToHaveTextAsync(["équipe-rouge"]);
        await Expect(Page.Locator("#found-author")).ToHaveTextAsync("1 shown for “equipe”");
        await AtAsync(mode == Mode.ScriptOff ? $"{url}?__find.author=equipe" : url);

        await Finder.PressAsync("Tab");
        await Page.Keyboard.PressAsync("Space");
        await ApplyAsync();
        await ShowsAsync($"{url}?author=5");
        await Expect(Finder).ToHaveValueAsync("");
        Assert.Equal(mode == Mode.ScriptOff ? 2 : 1, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_test_picks_a_user_by_property(Mode mode)
    {
        var issues = await (await NewTabAsync(mode)).OpenAsync("/issues", new Fixtures.IssueQuery());
        await issues.FindAsync(query => query.Author, "user29");
        await issues.TickAsync(query => query.Author, 29);
        Assert.Equal("/issues?author=29", issues.Address);
    }

    [Theory, OnEachHtmx]
    public async Task Enter_and_a_refresh_leave_a_search_among_choices_as_it_is(Mode mode)
    {
        await OpenAsync(mode, "/issues?page=2");
        await Finder.FillAsync("bot");
        await Expect(Authors).ToHaveCountAsync(2);

        await Finder.PressAsync("Enter");
        await AtAsync("/issues?page=2");
        await Finder.BlurAsync();
        await Page.EvaluateAsync("queryHtmx.refresh()");

        await ShowsAsync("/issues?page=2");
        await Expect(Authors).ToHaveCountAsync(2);
        await Expect(Finder).ToHaveValueAsync("bot");
        await Finder.FillAsync("");
        await Expect(Authors).ToHaveCountAsync(10);
    }

    [Theory, OnEachHtmx("/issues"), OnEachHtmx("/issues/keep")]
    public async Task The_rest_stays_open_while_its_choices_are_ticked_and_unticked(Mode mode, string url)
    {
        await OpenAsync(mode, url);
        await Page.GetByText("Show 6 more").ClickAsync();
        var box = Page.Locator("details input").First;
        var id = await box.GetAttributeAsync("value");

        await box.CheckAsync();
        await ShowsAsync($"{url}?author={id}");
        await box.UncheckAsync();
        await ShowsAsync(url);
        await Expect(box).ToBeVisibleAsync();
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task Labels_in_and_out_nobody_and_a_tab_come_back_with_Back(Mode mode)
    {
        await OpenAsync(mode, "/issues");
        await Page.Locator("[name=label][value='1']").CheckAsync();
        await Page.GetByLabel("Not wontfix").CheckAsync();
        await Page.GetByLabel("No assignee").CheckAsync();
        await Page.GetByLabel("Last 30 days").CheckAsync();
        await ApplyAsync();
        const string Chosen = "/issues?label=1&noAssignee=true&not=4&opened=last-30-days";
        await ShowsAsync(Chosen);

        await Page.GetByRole(AriaRole.Link, new() { Name = "Closed" }).ClickAsync();
        await ShowsAsync(Chosen + "&state=closed");
        await GoAsync(-1);
        await ShowsAsync(Chosen);
    }

    [ChromiumTheory("Axe is run in one browser.")]
    [InlineData("/issues?__find.assignee=bot&label=1&not=4&q=crash")]
    [InlineData("/shirts?attr.fabric=silk&category=3&price.min=20")]
    public async Task Axe_finds_no_violation(string url)
    {
        await OpenAsync(Mode.Htmx4, url);
        var violations = (await Page.RunAxe()).Violations;
        Assert.Empty(violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"));
    }
}
