namespace QueryHtmx.Tests;

public class RandomWalkAmongFacetsSpecs : Spec
{
    [Theory]
    [InlineData(Mode.Htmx2, "/issues")]
    [InlineData(Mode.Htmx4, "/issues/keep")]
    [InlineData(Mode.Htmx2, "/shirts/keep")]
    [InlineData(Mode.Htmx4, "/shirts")]
    public async Task Every_kind_of_facet_ends_each_burst_on_a_fresh_load(Mode mode, string url)
    {
        await NewTabAsync(mode);
        await Page.WalkAsync($"{url}?{Walks.Ending}", Walks.Options(Walks.KeepsEndingAsync));
    }
}
