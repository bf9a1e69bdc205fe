namespace QueryHtmx.Tests;

/// <summary>One browser for the whole run. BROWSER=firefox picks Firefox, and BROWSER_PATH an executable.</summary>
internal static class Browsers
{
    private static readonly Lazy<Task<IPlaywright>> Driver = new(Playwright.CreateAsync);
    private static readonly Lazy<Task<IBrowser>> Caching = new(() => LaunchAsync(backForwardCache: true));

    private static Lazy<Task<IBrowser>> _usual = new(() => LaunchAsync(backForwardCache: false));
    private static int _specs;

    public static bool IsFirefox => Environment.GetEnvironmentVariable("BROWSER") == "firefox";

    public static Task<IBrowser> GetAsync(bool backForwardCache = false) => (backForwardCache ? Caching : _usual).Value;

    /// <summary>Firefox keeps about 20 MB of each closed window, and slows down until loads time out. Its specs take turns, so it can be restarted between two.</summary>
    public static async Task SpecEndedAsync()
    {
        if (IsFirefox && ++_specs % 30 == 0 && _usual.IsValueCreated)
        {
            await (await _usual.Value).CloseAsync();
            _usual = new(() => LaunchAsync(backForwardCache: false));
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

    private static async Task<IBrowser> LaunchAsync(bool backForwardCache)
    {
        var playwright = await Driver.Value;
        SetDefaultExpectTimeout(30_000);
        if (IsFirefox)
        {
            var path = Find("firefox-esr", "firefox");
            return await playwright.Firefox.LaunchAsync(new()
            {
                ExecutablePath = path,
                Channel = path is null ? null : "moz-firefox",

                // How many pages the back/forward cache holds. At -1 Firefox decides.
                FirefoxUserPrefs = new Dictionary<string, object> { ["browser.sessionhistory.max_total_viewers"] = backForwardCache ? -1 : 0 },
            });
        }

        return await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Find("chromium", "chromium-browser", "google-chrome"),

            // Each window would otherwise start processes for an address bar that nobody sees, which doubles a run's time.
            Args = ["--disable-gpu", "--disable-quic", "--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,HttpsUpgrades,PaintHolding,Translate,OptimizationHints,MediaRouter,AimEnabled"],
            IgnoreDefaultArgs = backForwardCache ? ["--disable-back-forward-cache"] : [],
        });
    }

    /// <summary>Null leaves it to Playwright, which uses the browser that it installed.</summary>
    private static string? Find(params string[] names) => Environment.GetEnvironmentVariable("BROWSER_PATH")
        ?? names.SelectMany(name => Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator), (name, folder) => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}
