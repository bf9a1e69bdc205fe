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
    public async Task A_shallow_checkbox_can_be_ticked_and_unticked(Mode mode)
    {
        await OpenAsync(mode, "/odd");
        await Control("compact").CheckAsync();
        await ShowsAsync("/odd?compact=true");
        await Control("compact").UncheckAsync();
        await ShowsAsync("/odd");
        await Expect(Page.Locator("#results")).ToHaveAttributeAsync("data-shallow-compact", "false");
        Assert.Empty(Network.Requests);
    }

    [Theory, OnEachHtmx]
    public async Task A_post_that_changes_only_a_shallow_key_still_refreshes_the_regions(Mode mode)
    {
        await OpenAsync(mode, $"/odd?ref={Network.Id}");
        await Button("Post").ClickAsync();
        await ShowsAsync($"/odd?compact=true&ref={Network.Id}");
        await Expect(Page.Locator("#results p")).ToHaveTextAsync("Posts: 1");
    }

    [Theory, OnEachHtmx]
    public async Task A_shallow_control_changed_during_a_request_is_not_undone_by_it(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var link = await Page.HoldRequestAsync(() => Link("Onward").ClickAsync());
        await Control("zoom").FillAsync("5");
        await link.ReleaseAsync();
        await ShowsAsync("/lab?page=2&zoom=5");
    }

    [Theory, OnEachHtmx]
    public async Task A_shallow_key_that_always_pushes_does_so_for_each_edit(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        foreach (var text in new[] { "a", "ab" })
        {
            await Control("mark").FillAsync(text);
            await AtAsync("/widgets?mark=" + text);
        }

        Assert.Equal(2, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_reset_button_does_not_take_controls_back_to_before_a_shallow_change(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        await Control("mark").FillAsync("a");
        await Control("mark").BlurAsync();
        await AtAsync("/widgets?mark=a");
        await Button("Reset").ClickAsync();
        await ShowsAsync("/widgets?mark=a");
    }
}
