namespace QueryHtmx.Tests;

/// <summary>Things of the app's own, inside a region.</summary>
public class OwnContentSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task A_preserved_element_open_details_and_a_focused_input_outlast_new_neighbours(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        await Page.Locator("#map").EvaluateAsync("map => map.textContent = 'Drawn by script'");
        await Page.Locator("summary").ClickAsync();
        var response = await Page.HoldRequestAsync(() => Control("notice").CheckAsync());
        await Control("title").FillAsync("draft");
        await response.ReleaseAsync();
        await AtAsync("/widgets?notice=true");
        await Expect(Page.Locator("#map")).ToHaveTextAsync("Drawn by script");
        await Expect(Page.Locator("details[open]")).ToHaveCountAsync(1);
        Assert.Equal(("title", "draft"), (await FocusAsync(), await Control("title").InputValueAsync()));
    }

    [Theory, OnEachHtmx]
    public async Task Text_typed_during_a_post_outlasts_its_answer(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        await Control("title").FillAsync("Milk");
        var post = await Page.HoldRequestAsync(() => Control("title").PressAsync("Enter"));
        await Control("title").FillAsync("Eggs");
        await post.ReleaseAsync();
        await Expect(Page.Locator("output")).ToHaveTextAsync("Milk");
        Assert.Equal(("title", "Eggs"), (await FocusAsync(), await Control("title").InputValueAsync()));
    }

    [Theory, OnEachHtmx]
    public async Task An_element_can_keep_the_attributes_that_a_script_gave_it_while_its_content_is_updated(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        await Page.Locator("#extras").EvaluateAsync("panel => { panel.classList.add('show'); panel.previousElementSibling.ariaExpanded = true; }");
        await Control("notice").CheckAsync();
        await ShowsAsync("/widgets?notice=true");
        await Expect(Page.Locator("[aria-expanded=true] + .collapse.show [checked]")).ToHaveCountAsync(1);
    }
}
