using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

/// <summary>The walk can fail: it finds each of the mistakes that users make, and names its cause.</summary>
public partial class FlawedPageSpecs : Spec
{
    [Theory]
    [InlineData(Mode.Htmx2, "outside", "h1 stands outside every region")]
    [InlineData(Mode.Htmx4, "by-hand", "That control is written by hand, and does not follow the address")]
    [InlineData(Mode.Htmx2, "link", "The link \"Cheapest first\" (a in #results) leads to ?sort=price-asc, which loses")]
    [InlineData(Mode.Htmx4, "ties", "the order has ties")]
    [InlineData(Mode.Htmx2, "random-ties", "has ties")]
    [InlineData(Mode.Htmx4, "shallow", "must render nothing from a shallow key (tab)")]
    public async Task A_default_walk_names_the_cause_and_prints_a_short_test(Mode mode, string flaw, string cause)
    {
        await NewTabAsync(mode);
        var failure = await Assert.ThrowsAsync<QueryCheckException>(() => Page.WalkAsync("/shelf/" + flaw));
        Assert.Contains(cause, failure.Message);
        Assert.Contains("with Seed = 1. This shows it again:", failure.Message);

        var test = PrintedTest().Match(failure.Message).Groups;
        Assert.InRange(test["actions"].Value.Split('\n').Length, 1, 4);
        var again = await Assert.ThrowsAsync<QueryCheckException>(() => Page.WalkAsync(test["url"].Value, new() { Replay = test["actions"].Value }));
        Assert.Contains(cause, again.Message);
    }

    [Theory]
    [OnEachHtmx(
        "htmx:beforeRequest htmx:before:request",
        "event.preventDefault()",
        """enter("input[name='fast']", "lamp")""",
        """The visitor's edit of 'fast' to "lamp" is lost.""")]
    [OnEachHtmx(
        "query:change",
        "scrollTo(0, 0)",
        """
        scroll(400)
        click("a", "Onward")
        rest()
        back()
        """,
        "was left at a scroll position of 400, and has returned at 0.")]
    [OnEachHtmx(
        "query:change",
        "document.activeElement.blur()",
        """click("a", "Onward")""",
        """Focus was on a in #results "Onward", and is now lost to the body.""")]
    [OnEachHtmx(
        "query:change",
        "throw new Error('No chart')",
        """click("a", "Onward")""",
        "an error that nothing caught:\nError: No chart")]
    public async Task Each_law_of_conduct_is_broken_by_a_careless_listener(
        Mode mode, string events, string listener, string actions, string breach)
    {
        // A second tab, since an error in the spec's own would fail it.
        var tab = await (await NewTabAsync(mode)).Context.NewPageAsync();
        Task WalkAsync() => tab.WalkAsync("/lab", new() { Replay = actions });
        await WalkAsync();

        await tab.AddInitScriptAsync(
            $"'{events}'.split(' ').forEach(name => document.addEventListener(name, event => {{ {listener}; }}));");

        var failure = await Assert.ThrowsAsync<QueryCheckException>(WalkAsync);
        Assert.Contains(breach, failure.Message);
    }

    [Fact]
    public async Task A_page_without_state_is_no_success()
    {
        await NewTabAsync(Mode.Htmx2);
        var failure = await Assert.ThrowsAsync<QueryCheckException>(() => Page.WalkAsync("/plain", new() { Rounds = 5 }));
        Assert.Contains("never left", failure.Message);
    }

    [GeneratedRegex(@"WalkAsync\(""(?<url>[^""]+)"", new\(\)\n\{\n    Replay = """"""\n(?<actions>.*)\n +"""""",\n\}\);", RegexOptions.Singleline)]
    private static partial Regex PrintedTest();
}
