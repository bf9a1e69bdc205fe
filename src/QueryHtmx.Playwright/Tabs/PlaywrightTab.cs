using System.Net;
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
