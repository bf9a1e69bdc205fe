using Fixtures;

namespace QueryHtmx.Tests;

public class FreshCheckSpecs : Spec
{
    [Fact]
    public async Task A_failure_shows_the_difference()
    {
        await OpenAsync(Mode.Htmx2, "/shelf/outside");
        await Control("inStock").CheckAsync();

        var failure = await Assert.ThrowsAsync<QueryCheckException>(() => Page.AssertFreshAsync());

        Assert.Contains("/shelf/outside?inStock=true.\n  The page has\n    h1: Lamps\n  A fresh load has\n    h1: Lamps in stock\n", failure.Message);
    }

    [Theory]
    [InlineData("class", "p#clock: [class=\"stocked\"]")]
    [InlineData("hidden", "[name=\"words\"] [value=\"lamp\"]")]
    public async Task A_class_or_a_hidden_input_outside_the_regions_is_seen_too(string flaw, string line)
    {
        await OpenAsync(Mode.Htmx2, "/shelf/" + flaw);
        await Page.EvaluateAsync("queryHtmx.set({ inStock: true, q: 'lamp' })");
        Assert.Contains(line, (await Assert.ThrowsAsync<QueryCheckException>(() => Page.AssertFreshAsync())).Message);
    }

    [Fact]
    public async Task A_clock_is_named_and_can_be_ignored()
    {
        await OpenAsync(Mode.Htmx2, "/shelf/clock");
        var page = Page;

        var failure = await Assert.ThrowsAsync<QueryCheckException>(() => page.AssertFreshAsync());
        Assert.Matches("(?s)Two fresh loads.*p#clock.*ignore it", failure.Message);
        await page.AssertFreshAsync("#clock");
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task What_is_the_visitor_s_own_is_no_difference(Mode mode)
    {
        await OpenAsync(mode, "/shelf");
        await Page.GetByText("Brands").First.ClickAsync();
        await Control("reason").FillAsync("mine");
        await Page.AssertFreshAsync();

        var orders = await Page.OpenAsync<OrderQuery>("/orders");
        await orders.FillAsync(query => query.Note, "a draft");
        await orders.TickAsync(query => query.Tags, "a");
        await orders.TickRowAsync(3);
        await Page.AssertFreshAsync();
        await Expect(Control("note")).ToHaveValueAsync("a draft");
    }

    [Theory, OnEachHtmx]
    public async Task The_box_that_has_focus_may_keep_its_spelling_but_not_another_value(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("max").FillAsync("1.50");
        await Page.AssertFreshAsync();
        await Expect(Control("max")).ToBeFocusedAsync();

        await Control("max").EvaluateAsync("box => box.value = '7'");
        var failure = await Assert.ThrowsAsync<QueryCheckException>(() => Page.AssertFreshAsync());
        Assert.Contains("[name=\"max\"] [\"7\"]", failure.Message);
    }
}
