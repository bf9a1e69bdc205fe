namespace QueryHtmx.Tests;

public class RandomWalkOnRightPagesSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task A_right_page_passes_and_no_handler_is_called(Mode mode)
    {
        var page = await NewTabAsync(mode);
        var handlers = new List<string>();
        page.Request += (_, request) => handlers.AddRange(request.Url.Contains("handler") ? [request.Url] : []);

        await page.WalkAsync("/shelf", Walks.Options());

        Assert.Empty(handlers);
    }

    [Theory, OnEachHtmx]
    public async Task So_does_one_with_drafts_row_ticks_and_several_orders(Mode mode)
    {
        await NewTabAsync(mode);
        await Page.WalkAsync("/orders/more", Walks.Options(ignore: ["#panel"]));
    }

    [Fact]
    public async Task It_posts_where_it_is_allowed_to_and_leaves_a_clock_alone()
    {
        var page = await NewTabAsync(Mode.Htmx2);

        await page.WalkAsync("/shelf/clock", new() { Ignore = ["#clock"], Allow = ["#delete"], Rounds = 10 });

        Assert.Contains("?handler=Delete", Network.Requests);
    }

    [Theory, OnEachHtmx]
    public async Task A_replay_leaves_returns_from_the_back_forward_cache_and_recovers_from_a_failure(Mode mode)
    {
        var page = await NewTabAsync(mode);
        await page.AddInitScriptAsync("addEventListener('pageshow', event => window.isCached = event.persisted)");

        await page.WalkAsync("/design", new()
        {
            Replay = """
                click("a", "Next")
                rest()
                leave()
                rest()
                fail(503)
                click("input[name='inStock']")
                """,
        });

        Assert.EndsWith("/design?inStock=true", page.Url);
        Assert.True(await page.EvaluateAsync<bool>("isCached"));
    }

    [Theory, OnEachHtmx]
    public async Task A_post_that_a_script_makes_is_stopped(Mode mode)
    {
        await NewTabAsync(mode);
        await Page.WalkAsync("/shelf", new() { Replay = """click("[type=checkbox][hx-post]")""" });
        Assert.Empty(Network.Requests);
    }
}
