namespace QueryHtmx.Tests;

/// <summary>Things of the app's own, inside a region.</summary>
public class WidgetSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task A_preserved_element_open_details_and_a_focused_input_outlast_new_neighbours(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        await Page.Locator("#map").EvaluateAsync("map => map.textContent = 'Drawn by script'");
        await Page.Locator("summary").ClickAsync();
        var response = await Network.HoldAsync(() => Control("notice").CheckAsync());
        await Control("title").FillAsync("draft");
        await response.ReleaseAsync();
        await AtAsync("/widgets?notice=true");
        await Expect(Page.Locator("#map")).ToHaveTextAsync("Drawn by script");
        await Expect(Page.Locator("details[open]")).ToHaveCountAsync(1);
        Assert.Equal(("title", "draft"), (await FocusAsync(), await Control("title").InputValueAsync()));
    }

    [Theory, OnEachHtmx]
    public async Task A_form_that_is_posted_with_Enter_shows_the_server_s_version_and_keeps_focus(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        await Control("title").FillAsync("Milk");
        await Control("title").PressAsync("Enter");
        await Expect(Page.Locator("output")).ToHaveTextAsync("Milk");
        Assert.Equal(("title", ""), (await FocusAsync(), await Control("title").InputValueAsync()));
    }
}
