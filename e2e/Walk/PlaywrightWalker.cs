namespace QueryHtmx.Tests;

internal sealed class PlaywrightWalker(IPage page) : IWalker
{
    public Task<string> EvaluateAsync(string expression) => page.EvaluateAsync<string>(expression);

    public async Task<string> EvaluateFreshAsync(string url, string expression)
    {
        var fresh = await page.Context.NewPageAsync();
        await fresh.GotoAsync(url);
        var result = await fresh.EvaluateAsync<string>(expression);
        await fresh.CloseAsync();
        return result;
    }
}
