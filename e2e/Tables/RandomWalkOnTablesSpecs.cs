namespace QueryHtmx.Tests;

public class RandomWalkOnTablesSpecs : Spec
{
    [Theory, OnEachHtmx("/invoices"), OnEachHtmx("/invoices/keep")]
    public async Task A_table_ends_each_burst_on_a_fresh_load(Mode mode, string url)
    {
        await NewTabAsync(mode);
        await Page.WalkAsync($"{url}?{Walks.Ending}", Walks.Options(Walks.KeepsEndingAsync));
    }
}
