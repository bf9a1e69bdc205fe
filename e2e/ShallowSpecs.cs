namespace QueryHtmx.Tests;

public class ShallowSpecs : Spec
{
    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_shallow_key_changes_with_no_request_and_links_forms_and_Back_respect_it(Mode mode)
    {
        await OpenAsync(mode, "/lab?page=2&q=a,b+c&uncontrolled=x&ref=r");
        await Link("Reviews").ClickAsync();
        await ShowsAsync("/lab?page=2&q=a,b+c&tab=reviews&uncontrolled=x&ref=r");
        await Expect(Page.Locator("#results[data-shallow-tab=reviews] .on")).ToHaveTextAsync("Reviews");
        await GoAsync(-1);
        await ShowsAsync("/lab?page=2&q=a,b+c&uncontrolled=x&ref=r");
        await GoAsync(1);
        await AtAsync("/lab?page=2&q=a,b+c&tab=reviews&uncontrolled=x&ref=r");
        Assert.Empty(Network.Requests);

        await Link("Onward").ClickAsync();
        await AtAsync("/lab?page=3&q=a,b+c&tab=reviews&uncontrolled=x&ref=r");
        await Link("Info").ClickAsync();
        await AtAsync("/lab?page=3&q=a,b+c&uncontrolled=x&ref=r");
        await Control("inStock").CheckAsync();
        await ApplyAsync();
        await ShowsAsync("/lab?inStock=true&q=a,b+c&uncontrolled=x&ref=r");
    }

    [Theory, OnEachHtmx]
    public async Task A_shallow_control_changed_during_a_request_is_not_undone_by_it(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var link = await Network.HoldAsync(() => Link("Onward").ClickAsync());
        await Control("zoom").FillAsync("5");
        await link.ReleaseAsync();
        await ShowsAsync("/lab?page=2&zoom=5");
    }
}
