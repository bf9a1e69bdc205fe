using System.Net;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace QueryHtmx;

internal sealed partial class PlaywrightTab(IPage page, IPage? spare = null) : ITab
{
    private static readonly ConditionalWeakTable<IPage, Task> Prepared = [];

    /// <summary>From now on, each document of the page has the probe from its start.</summary>
    public static async Task<Probe> ProbeOfAsync(IPage page)
    {
        await Prepared.GetValue(page, _ => page.AddInitScriptAsync(Probe.Script));
        return new(new PlaywrightTab(page));
    }

    /// <summary>
    /// For work with many fresh loads, which then share one tab. Opening a tab costs more than loading a page.
    /// </summary>
    public static async Task WithSpareTabAsync(IPage page, Func<Probe, Task> work)
    {
        await ProbeOfAsync(page);
        var other = await NewPageBesideAsync(page);
        try
        {
            await page.BringToFrontAsync();
            await work(new(new PlaywrightTab(page, other)));
        }
        finally
        {
            await other.CloseAsync();
        }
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

    public static HttpRequestException Refused(string url, int status) =>
        new($"{url} answered {status}. See the server's log.", null, (HttpStatusCode)status);

    /// <summary>Chromium shows a page of its own for an error without content, and Playwright then names no status.</summary>
    public async Task<int> GoToAsync(string url)
    {
        try
        {
            return (await page.GotoAsync(url))?.Status ?? 200;
        }
        catch (PlaywrightException fault) when (fault.Message.Contains("ERR_HTTP_RESPONSE_CODE_FAILURE", StringComparison.Ordinal))
        {
            await Probe.UntilAsync(() => Task.FromResult(page.Url.StartsWith("chrome-error:", StringComparison.Ordinal)));
            await using var response = await page.APIRequest.GetAsync(url);
            return response.Status;
        }
    }

    public async Task<T> BesideAsync<T>(Func<ITab, Task<T>> work)
    {
        var other = spare ?? await NewPageBesideAsync(page);
        try
        {
            return await work((await ProbeOfAsync(other)).Tab);
        }
        finally
        {
            await (spare is null ? other.CloseAsync() : EmptyAsync(spare));
        }
    }

    /// <summary>Makes a tab as good as new. A browser's error page has no storage.</summary>
    private static async Task EmptyAsync(IPage tab)
    {
        await new PlaywrightTab(tab).EvaluateAsync("(() => { try { sessionStorage.clear(); } catch {} return ''; })()");
        await tab.GotoAsync("about:blank");
    }

    [GeneratedRegex("context was destroyed|Cannot find context|navigat|no such frame|realm", RegexOptions.IgnoreCase)]
    private static partial Regex DocumentWent();

    private static async Task<IPage> NewPageBesideAsync(IPage page)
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
