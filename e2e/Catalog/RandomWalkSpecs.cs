namespace QueryHtmx.Tests;

public class RandomWalkSpecs : CatalogSpec
{
    [Theory]
    [OnEachHtmx("/?size=12&")]
    [OnEachHtmx("/admin?")]
    public async Task After_each_burst_the_page_is_a_fresh_load_of_its_address(Mode mode, string url)
    {
        await NewTabAsync(mode);
        await Page.WalkAsync(OriginFor(mode) + url + Walks.Ending, Walks.Options(Walks.KeepsEndingAsync));
    }
}
