using Microsoft.Playwright;

namespace QueryHtmx;

/// <summary>Finds a browser on this machine, and starts it as visitors have it.</summary>
internal static class InstalledBrowser
{
    public const string NoneFound =
        "No browser was found. Install Chromium, Chrome or Edge, as with 'sudo apt install chromium' or "
        + "'winget install Google.Chrome'. Or set BROWSER_PATH to one's executable.";

    private static readonly string[] ChromiumNames =
        ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];

    private static readonly string[] ChromiumPlaces =
    [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
        @"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
        @"%LocalAppData%\Google\Chrome\Application\chrome.exe",
        @"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe",
    ];

    public static bool IsFirefox => Environment.GetEnvironmentVariable("BROWSER") == "firefox";

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright, BrowserTypeLaunchOptions? given)
    {
        var options = given is null ? new() : new BrowserTypeLaunchOptions(given);
        var type = IsFirefox ? playwright.Firefox : playwright.Chromium;
        if (options.Channel is null)
        {
            // Playwright's own Chromium is named, since its default for a headless run has no back/forward cache.
            options.ExecutablePath ??= Environment.GetEnvironmentVariable("BROWSER_PATH")
                ?? Candidates().Append(type.ExecutablePath).FirstOrDefault(File.Exists);
            if (!File.Exists(options.ExecutablePath))
            {
                throw new InvalidOperationException(
                    options.ExecutablePath is { } path ? $"{NoneFound} There is none at {path}." : NoneFound);
            }

            options.Channel = IsFirefox && options.ExecutablePath != type.ExecutablePath ? "moz-firefox" : null;
        }

        // Playwright turns the back/forward cache off, and with it a way for a page to be stale.
        if (IsFirefox)
        {
            options.FirefoxUserPrefs ??= new Dictionary<string, object> { ["browser.sessionhistory.max_total_viewers"] = -1 };
        }
        else
        {
            options.IgnoreDefaultArgs ??= ["--disable-back-forward-cache"];
        }

        return type.LaunchAsync(options);
    }

    private static IEnumerable<string> Candidates()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var onPath = (IsFirefox ? ["firefox-esr", "firefox"] : ChromiumNames)
            .SelectMany(_ => folders, (name, folder) => Path.Combine(folder, name));
        return IsFirefox ? onPath : onPath.Concat(ChromiumPlaces.Select(Environment.ExpandEnvironmentVariables));
    }
}
