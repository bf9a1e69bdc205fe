namespace QueryHtmx.Tests;

public class PostSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task A_post_sees_the_current_state_and_answers_with_regions(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("inStock").CheckAsync();
        await AtAsync("/lab?inStock=true");
        await Link("Reviews").ClickAsync();
        await Button("Post Save").ClickAsync();
        await Expect(Page.Locator("output")).ToHaveTextAsync("?inStock=true&tab=reviews valid=True");
        await AtAsync("/lab?inStock=true&tab=reviews");
        Assert.Equal((2, 2, "post-Save"), (await NewEntriesAsync(), Network.Requests.Count, await FocusAsync()));
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_plain_post_sees_the_state_after_a_shallow_change(Mode mode)
    {
        await OpenAsync(mode, "/lab?page=2");
        await Link("Reviews").ClickAsync();
        await Button("Plain save").ClickAsync();
        await Expect(Page.Locator("output")).ToHaveTextAsync("?page=2&tab=reviews valid=True");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_post_can_redirect_to_a_new_state_or_to_another_page(Mode mode)
    {
        await OpenAsync(mode, "/lab?q=x");
        await MarkAsync();
        await Button("Post Advance").ClickAsync();
        await ShowsAsync("/lab?page=2&q=x");
        Assert.Equal(mode != Mode.ScriptOff, await IsMarkedAsync());
        await Button("Post Leave").ClickAsync();
        await ShowsAsync("/files/ann");
    }

    [Theory]
    [OnEachHtmx("Post Save")]
    [OnEachHtmx("Post Redirect")]
    public async Task A_slow_post_does_not_undo_a_later_change(Mode mode, string button)
    {
        await OpenAsync(mode, "/lab");
        var post = await Page.HoldRequestAsync(() => Button(button).ClickAsync());
        await Control("inStock").CheckAsync();
        await AtAsync("/lab?inStock=true");

        // What the post changed on the server is fetched for the state that the page has now.
        var refresh = await Page.HoldRequestAsync(post.ReleaseAsync);
        await refresh.ReleaseAsync();
        await ShowsAsync("/lab?inStock=true");
        Assert.Equal(1, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Two_slow_posts_do_not_undo_a_change_between_them(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var first = await Page.HoldRequestAsync(() => Button("Post Redirect").ClickAsync());
        await Control("inStock").CheckAsync();
        await AtAsync("/lab?inStock=true");
        var second = await Page.HoldRequestAsync(() => Button("Post Save").ClickAsync());
        await (await Page.HoldRequestAsync(first.ReleaseAsync)).ReleaseAsync();
        await AtAsync("/lab?inStock=true");
        await second.ReleaseAsync();
        await Expect(Page.Locator("output")).ToHaveTextAsync("?inStock=true valid=True");
        Assert.Equal(1, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_post_s_answer_sends_a_failed_edit_again(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        await Control("fast").FillAsync("kept");
        await Expect(Button("Try again")).ToBeVisibleAsync();
        await Button("Post Save").ClickAsync();
        await ShowsAsync("/lab?fast=kept");
    }

    [Theory, OnEachHtmx]
    public async Task A_post_s_answer_leaves_a_loading_link_its_own_choices(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var post = await Page.HoldRequestAsync(() => Button("Post Save").ClickAsync());
        var link = await Page.HoldRequestAsync(() => Link("Quietly").ClickAsync());
        await post.ReleaseAsync();
        await ShowsAsync("/lab?uncontrolled=x");
        await link.ReleaseAsync();
        Assert.Equal(0, await NewEntriesAsync());
    }
}
