using Microsoft.Playwright;

namespace QueryHtmx;

/// <summary>The browser that this machine has, with its back/forward cache on, as visitors have it.</summary>
public sealed class QueryBrowser : IAsyncDisposable
{
    private readonly IPlaywright _playwright;
    private readonly Uri? _baseAddress;

    private QueryBrowser(IPlaywright playwright, IBrowser browser, Uri? baseAddress) =>
        (_playwright, Browser, _baseAddress) = (playwright, browser, baseAddress);

    /// <summary>Playwright's own object.</summary>
    public IBrowser Browser { get; }

    /// <summary>Starts Chromium, Chrome or Edge. The variable BROWSER_PATH names another executable, and BROWSER=firefox picks Firefox.</summary>
    /// <param name="baseAddress">Where the app listens, so that pages can be named by their paths.</param>
    /// <param name="options">Playwright's own, such as <c>Headless = false</c>.</param>
    /// <exception cref="InvalidOperationException">There is no browser. The message says what to install.</exception>
    public static async Task<QueryBrowser> LaunchAsync(Uri? baseAddress = null, BrowserTypeLaunchOptions? options = null)
    {
        var playwright = await Playwright.CreateAsync();
        try
        {
            return new(playwright, await InstalledBrowser.LaunchAsync(playwright, options), baseAddress);
        }
        catch
        {
            playwright.Dispose();
            throw;
        }
    }

    /// <summary>A tab of a new visitor, who has cookies of their own.</summary>
    /// <param name="options">Playwright's own, such as <c>JavaScriptEnabled = false</c>.</param>
    public async Task<IPage> NewPageAsync(BrowserNewContextOptions? options = null)
    {
        var own = options is null ? new() : new BrowserNewContextOptions(options);
        own.BaseURL ??= _baseAddress?.AbsoluteUri;
        var page = await (await Browser.NewContextAsync(own)).NewPageAsync();
        await PlaywrightTab.ProbeOfAsync(page);
        return page;
    }

    /// <summary>Closes the browser with all its tabs.</summary>
    public async ValueTask DisposeAsync()
    {
        await Browser.CloseAsync();
        _playwright.Dispose();
    }
}
