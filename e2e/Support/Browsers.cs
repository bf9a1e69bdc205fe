using System.Collections.Concurrent;

namespace QueryHtmx.Tests;

/// <summary>The browsers of the whole run. BROWSER=firefox picks Firefox, and BROWSER_PATH an executable.</summary>
internal static class Browsers
{
    private const string HeadlessShell = "/usr/bin/chromium-headless-shell";

    private static readonly ConcurrentDictionary<(bool BackForwardCache, bool Windows), Lazy<Task<QueryBrowser>>> Launched = [];

    private static int _specs;

    public static bool IsFirefox => InstalledBrowser.IsFirefox;

    public static Task<QueryBrowser> GetAsync(bool backForwardCache = true, bool windows = false) =>
        Launched.GetOrAdd((backForwardCache, windows), _ => new(() => LaunchAsync(backForwardCache, windows))).Value;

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

    /// <summary>Takes focus from a page's window, as switching to another program does. Open it with <c>windows</c>.</summary>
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

    private static Task<QueryBrowser> LaunchAsync(bool backForwardCache, bool windows)
    {
        SetDefaultExpectTimeout(30_000);

        // The shell is Chromium without its windows, which take a third of a run's time. Its cache needs a switch.
        var isChosen = IsFirefox || Environment.GetEnvironmentVariable("BROWSER_PATH") is not null;
        return QueryBrowser.LaunchAsync(options: new()
        {
            ExecutablePath = !isChosen && !windows && File.Exists(HeadlessShell) ? HeadlessShell : null,

            // Each window would otherwise start processes for an address bar that nobody sees, which doubles a run's time.
            Args = IsFirefox ? null : ["--enable-bfcache", "--disable-gpu", "--disable-quic", "--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,HttpsUpgrades,PaintHolding,Translate,OptimizationHints,MediaRouter,AimEnabled"],
            IgnoreDefaultArgs = backForwardCache ? null : [],
            FirefoxUserPrefs = backForwardCache ? null : new Dictionary<string, object> { ["browser.sessionhistory.max_total_viewers"] = 0 },
        });
    }
}
