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
        Walk.AddLatency(Network);
        await OpenAsync(mode, $"{path}?{Walk.Ending}");
        await Walk.RunAsync(new PlaywrightWalker(Page));
    }
}
