namespace QueryHtmx.Tests;

public class CacheTests(Site site) : IClassFixture<Site>, IAsyncLifetime
{
    // The first request teaches the policy the page's defaults.
    public Task InitializeAsync() => site.GetAsync("/cached");

    public Task DisposeAsync() => Task.CompletedTask;

    [Fact]
    public async Task Equivalent_spellings_share_an_entry_and_different_states_do_not()
    {
        var first = Run(await site.GetAsync("/cached?max=5&q=a+b"));
        Assert.Equal(first, Run(await site.GetAsync("/cached?q=a%20b&max=5")));
        Assert.NotEqual(first, Run(await site.GetAsync("/cached?max=5&q=A+b")));
        Assert.NotEqual(first, Run(await site.GetAsync("/cached?max=5&q=a+b&sort=name")));
        Assert.Equal("/cached?max=5&q=a+b", (await site.GetAsync("/cached?max=5.0&q=a+b")).Header("Location"));
    }

    [Fact]
    public async Task A_handler_that_binds_a_model_of_its_own_leaves_the_page_s_cache_on()
    {
        await site.GetAsync("/cached?handler=Tracked&visit=7");
        Assert.Equal(Run(await site.GetAsync("/cached?q=after")), Run(await site.GetAsync("/cached?q=after")));
    }

    [Fact]
    public async Task A_partial_is_never_served_as_a_page_nor_a_page_as_a_partial()
    {
        for (var round = 0; round < 2; round++)
        {
            Assert.DoesNotContain("<html", (await site.StepAsync("link", "/cached", "/cached?q=kind")).Body);
            Assert.Contains("<html", (await site.GetAsync("/cached?q=kind")).Body);
        }
    }

    [Fact]
    public async Task History_and_the_fragment_are_decided_for_each_request_on_a_hit()
    {
        Answer[] answers =
        [
            await site.StepAsync("link", "/cached#one", "/cached?q=hit"),
            await site.StepAsync("edit", "/cached?q=hi#two", "/cached?Q=hit&max=&sort=PriceAsc", "set=q&continues=q"),
            await site.StepAsync("edit", "/cached?page=3", "/cached?page=3&q=hit", "set=q"),
            await site.StepAsync("restore", "/cached?q=hit", "/cached?q=hit"),
        ];
        Assert.Single(answers.Select(Run).Distinct());
        Assert.Equal(["push /cached?q=hit#one", "replace /cached?q=hit#two", "push /cached?q=hit", ""], answers.Select(answer => answer.History));
        Assert.All(answers, answer => Assert.True(answer.Response.Headers.CacheControl is { Private: true, NoStore: true } && answer.Header("Vary") == "Query-Request"));
    }

    [Theory]
    [InlineData("a", "&ref=secret")]
    [InlineData("b", "&max=secret")]
    [InlineData("c", "&item=999")]
    [InlineData("d", "&handler=secret")]
    public async Task What_is_one_visitor_s_own_is_neither_stored_nor_answered_from_the_cache(string search, string own)
    {
        var url = $"/cached?q={search}";
        Answer[] answers = [await site.GetAsync(url + own), await site.GetAsync(url), await site.GetAsync(url + own)];
        Assert.Equal(3, answers.Select(Run).Distinct().Count());
        Assert.DoesNotMatch("secret|item=999", answers[1].Body);
    }

    [Fact]
    public async Task A_page_with_an_antiforgery_token_is_never_stored_even_when_no_cookie_is_set()
    {
        Answer[] answers = [await site.GetAsync("/cached?item=1"), await site.GetAsync("/cached?item=1"), await site.GetAsync("/cached?item=1"), await site.StepAsync("link", "/cached", "/cached?item=1"), await site.StepAsync("link", "/cached", "/cached?item=1")];
        Assert.Null(answers[1].Header("Set-Cookie"));
        Assert.Equal(answers.Length, answers.Select(Run).Distinct().Count());
    }

    [Theory]
    [InlineData("e", "HX-Request", "true", "X-None")]
    [InlineData("f", "Query-Request", "link", "Query-Step")]
    public async Task A_whole_page_is_not_stored_from_a_request_that_escaped_the_tidying_redirect(string search, string name, string value, string step)
    {
        var first = Run(await site.GetAsync($"/cached?q={search}&q=secret", (name, value), (step, "whole=1")));
        Assert.NotEqual(first, Run(await site.GetAsync($"/cached?q={search}", (name, value), (step, "whole=1"))));
        Assert.NotEqual(first, Run(await site.GetAsync($"/cached?q={search}")));
    }

    [Fact]
    public async Task A_corrected_address_is_announced_every_time()
    {
        await site.StepAsync("link", "/cached", "/cached?page=99");
        Assert.Equal("push /cached?page=20", (await site.StepAsync("link", "/cached", "/cached?page=99")).History);
    }

    [Fact]
    public async Task A_following_key_is_part_of_the_key()
    {
        var french = Run(await site.GetAsync("/cached?lang=fr"));
        Assert.Equal(french, Run(await site.GetAsync("/cached?lang=fr")));
        Assert.NotEqual(french, Run(await site.GetAsync("/cached?lang=de")));
    }

    [Fact]
    public async Task Under_the_default_policy_a_partial_is_not_stored_as_the_page()
    {
        await site.StepAsync("link", "/careless", "/careless?q=x");
        Assert.Contains("<html", (await site.GetAsync("/careless?q=x")).Body);
    }

    private static string Run(Answer answer) => answer["#run"].TextContent;
}
