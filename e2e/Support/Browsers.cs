using System.Collections.Concurrent;

namespace QueryHtmx.Tests;

/// <summary>The browsers of the whole run. BROWSER=firefox picks Firefox, and BROWSER_PATH an executable.</summary>
internal static class Browsers
{
    /// <summary>By whether it has the back/forward cache.</summary>
    private static readonly ConcurrentDictionary<bool, Lazy<Task<QueryBrowser>>> Launched = [];

    private static int _specs;

    public static bool IsFirefox => InstalledBrowser.IsFirefox;

    public static Task<QueryBrowser> GetAsync(bool backForwardCache = true) =>
        Launched.GetOrAdd(backForwardCache, _ => new(() => LaunchAsync(backForwardCache))).Value;

    /// <summary>Firefox keeps about 20 MB of each closed window, and slows down until loads time out. Its specs take turns, so it can be restarted between two.</summary>
    public static async Task SpecEndedAsync()
    {
        if (IsFirefox && ++_specs % 30 == 0)
        {
            foreach (var browser in Launched.Values)
            {
                await (await browser.Value).DisposeAsync();
            }

            Launched.Clear();
        }
    }

    /// <summary>Takes focus from a page's window, as switching to another program does.</summary>
    public static async Task SendToBackAsync(IPage page)
    {
        if (!IsFirefox)
        {
            // Playwright has every page of Chromium believe that it is in front.
            await (await page.Context.NewCDPSessionAsync(page)).SendAsync("Emulation.setFocusEmulationEnabled", new() { ["enabled"] = false });
        }

        await (await page.Context.NewPageAsync()).BringToFrontAsync();
        await page.WaitForFunctionAsync("() => !document.hasFocus()", null, new() { PollingInterval = 50 });
    }

    private static Task<QueryBrowser> LaunchAsync(bool backForwardCache)
    {
        SetDefaultExpectTimeout(30_000);
        return QueryBrowser.LaunchAsync(options: new()
        {
            // Each window would otherwise start processes for an address bar that nobody sees, which doubles a run's time.
            Args = IsFirefox ? null : ["--disable-gpu", "--disable-quic", "--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,HttpsUpgrades,PaintHolding,Translate,OptimizationHints,MediaRouter,AimEnabled"],
            IgnoreDefaultArgs = backForwardCache ? null : [],
            FirefoxUserPrefs = backForwardCache ? null : new Dictionary<string, object> { ["browser.sessionhistory.max_total_viewers"] = 0 },
        });
    }
}
