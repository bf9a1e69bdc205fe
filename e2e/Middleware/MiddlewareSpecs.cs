namespace QueryHtmx.Tests;

/// <summary>Pages behind rewrites, caches and localization, and under other spellings of their paths.</summary>
public class MiddlewareSpecs : Spec
{
    [Theory]
    [OnEachHtmx("/desk")]
    [OnEachHtmx("/Desk/")]
    [OnEachHtmx("/counter")]
    [OnEachHtmx("/base/counter")]
    public async Task Typing_and_posts_stay_in_place_at_any_path_of_the_page(Mode mode, string path)
    {
        await OpenAsync(mode, path + "?page=3");
        await MarkAsync();
        await Control("q").FillAsync("a");
        await AtAsync(path + "?q=a");
        await Control("q").FillAsync("ab");
        await AtAsync(path + "?q=ab");

        await Button("Save").ClickAsync();
        await Expect(Page.Locator("#message")).ToHaveTextAsync("Saved.");
        await ShowsAsync(path + "?q=ab", ignore: "#message");
        Assert.Equal(1, await NewEntriesAsync());

        await Button("Start").ClickAsync();
        await ShowsAsync(path);
        await Expect(Page.Locator("#message")).ToBeEmptyAsync();
        Assert.True(await IsMarkedAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_message_is_shown_where_only_the_layout_can_give_the_title(Mode mode)
    {
        await OpenAsync(mode, "/desk?q=twice");
        await Button("Advance").ClickAsync();
        await AtAsync("/desk?page=2&q=twice");
        await Expect(Page.Locator("#message")).ToHaveTextAsync("Moved on.");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_post_s_answer_is_in_the_page_s_language(Mode mode)
    {
        await OpenAsync(mode, "/counter?q=a&culture=fr");
        await Page.RunAndWaitForResponseAsync(() => Button("Show").ClickAsync(), response => response.Request.Method == "POST");
        await Page.WaitForLoadStateAsync();
        await Page.RestAsync();
        await Expect(Page.Locator("#state")).ToHaveTextAsync("a 1 fr");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task The_second_of_two_boxes_for_one_key_is_heard(Mode mode)
    {
        await OpenAsync(mode, "/forms/search-plain,search-plain?page=2&q=old");
        await Page.Locator("[name=q]:not([type=hidden])").Last.FillAsync("new");
        await ApplyAsync();
        await AtAsync("/forms/search-plain,search-plain?q=new");
    }

    [Theory]
    [OnEachHtmx("around-link")]
    [OnEachHtmx("in-region")]
    [OnEachHtmx("url")]
    public async Task A_cached_link_leads_on_from_each_address(Mode mode, string place)
    {
        var path = $"/fragments/{place}/{Guid.NewGuid():N}";
        await OpenAsync(mode, path);
        await Link("Next").ClickAsync();
        await ShowsAsync(path + "?page=2");
        await Link("Next").ClickAsync();
        await ShowsAsync(path + "?page=3");
    }
}
