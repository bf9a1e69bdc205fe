using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace QueryHtmx;

internal sealed partial class PlaywrightTab(IPage page) : ITab
{
    private static readonly ConditionalWeakTable<IPage, Task> Prepared = [];

    /// <summary>From now on, each document of the page has the probe from its start.</summary>
    public static async Task<Probe> ProbeOfAsync(IPage page)
    {
        await Prepared.GetValue(page, _ => page.AddInitScriptAsync(Probe.Script));
        return new(new PlaywrightTab(page));
    }

    public async Task<string?> EvaluateAsync(string expression)
    {
        try
        {
            return await page.EvaluateAsync<string>(expression);
        }
        catch (PlaywrightException fault) when (!page.IsClosed && DocumentWent().IsMatch(fault.Message))
        {
            return null;
        }
    }

    public Task GoToAsync(string url) => page.GotoAsync(url);

    public async Task<T> BesideAsync<T>(Func<ITab, Task<T>> work)
    {
        var other = await NewPageAsync();
        try
        {
            return await work((await ProbeOfAsync(other)).Tab);
        }
        finally
        {
            await other.CloseAsync();
        }
    }

    [GeneratedRegex("context was destroyed|Cannot find context|navigat|no such frame|realm", RegexOptions.IgnoreCase)]
    private static partial Regex DocumentWent();

    private async Task<IPage> NewPageAsync()
    {
        try
        {
            return await page.Context.NewPageAsync();
        }
        catch (PlaywrightException fault) when (fault.Message.Contains("NewContext", StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidOperationException(
                "A fresh load needs a second tab, and a page from IBrowser.NewPageAsync allows none. "
                + "Get the page from QueryBrowser.NewPageAsync, or from a context.",
                fault);
        }
    }
}
