namespace QueryHtmx.Tests;

public class RandomWalkSpecs : CatalogSpec
{
    [Theory, OnEachHtmx]
    public async Task After_each_burst_the_page_is_a_fresh_load_of_its_address(Mode mode)
    {
        Walk.AddLatency(Network);
        await OpenAsync(mode, "/?size=12&" + Walk.Ending);
        await Walk.RunAsync(new PlaywrightWalker(Page));
    }
}
