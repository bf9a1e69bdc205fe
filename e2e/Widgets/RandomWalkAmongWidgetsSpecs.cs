namespace QueryHtmx.Tests;

/// <summary>The walk on a page with widgets, a frame, a lazy panel, posts, a shallow key and a dialog.</summary>
public class RandomWalkAmongWidgetsSpecs : Spec
{
    [Theory]
    [OnEachHtmx("/showroom")]
    [OnEachHtmx("/showroom/plain")]
    [OnEachHtmx("/showroom/instant")]
    public async Task After_each_burst_the_page_is_a_fresh_load_of_its_address(Mode mode, string path)
    {
        await NewTabAsync(mode);
        await Page.WalkAsync($"{path}?from=2024-03-04&to=2024-03-14&{Walks.Ending}", Walks.AmongWidgets(async page =>
        {
            await Walks.KeepsEndingAsync(page);
            var canvas = page.Locator("canvas");
            var drawn = await canvas.EvaluateAsync<string>("canvas => JSON.stringify(Chart.getChart(canvas).data.labels)");
            Assert.Equal(await canvas.GetAttributeAsync("data-points"), drawn);
        }));
    }
}
