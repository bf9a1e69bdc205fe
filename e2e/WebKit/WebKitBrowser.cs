using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using OpenQA.Selenium;
using OpenQA.Selenium.Remote;

namespace QueryHtmx.Tests;

/// <summary>WebKitGTK's MiniBrowser, which has Safari's engine, through plain WebDriver. It needs a display.</summary>
internal sealed class WebKitBrowser : ITab, IDisposable
{
    private readonly Process _service;

    private WebKitBrowser(Process service, WebDriver driver) => (_service, Driver) = (service, driver);

    public WebDriver Driver { get; }

    public static async Task<WebKitBrowser> StartAsync()
    {
        var port = FreePort();
        var service = Process.Start("WebKitWebDriver", $"--port={port}");
        try
        {
            await WaitForAsync(port).WaitAsync(TimeSpan.FromSeconds(30));
            var driver = new RemoteWebDriver(new Uri($"http://127.0.0.1:{port}"), new Options().ToCapabilities());
            driver.Manage().Timeouts().AsynchronousJavaScript = TimeSpan.FromMinutes(1);
            return new(service, driver);
        }
        catch
        {
            service.Kill(entireProcessTree: true);
            throw;
        }
    }

    public Task<string?> EvaluateAsync(string expression) => Task.Run(() =>
    {
        try
        {
            return (string?)Driver.ExecuteScript($"return {expression}");
        }
        catch (WebDriverException fault) when (fault.Message.Contains("unload") || fault is NoSuchFrameException)
        {
            return null;
        }
    });

    public async Task<int> GoToAsync(string url)
    {
        await Driver.Navigate().GoToUrlAsync(url);
        return 200;
    }

    public async Task<T> BesideAsync<T>(Func<ITab, Task<T>> work)
    {
        var first = Driver.CurrentWindowHandle;
        Driver.SwitchTo().NewWindow(WindowType.Tab);
        var result = await work(this);
        Driver.Close();
        Driver.SwitchTo().Window(first);
        return result;
    }

    public void Dispose()
    {
        Driver.Dispose();
        _service.Kill(entireProcessTree: true);
        _service.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static async Task WaitForAsync(int port)
    {
        while (!System.Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(address => address.Port == port))
        {
            await Task.Delay(50);
        }
    }

    private sealed class Options : DriverOptions
    {
        public override ICapabilities ToCapabilities()
        {
            var binary = Environment.GetEnvironmentVariable("BROWSER_PATH")
                ?? Directory.GetDirectories("/usr/lib", "*-linux-gnu").SelectMany(folder => Directory.GetDirectories(folder, "webkit2gtk-*"))
                    .Select(folder => Path.Combine(folder, "MiniBrowser")).First(File.Exists);
            AddAdditionalOption("webkitgtk:browserOptions", new Dictionary<string, object> { ["binary"] = binary, ["args"] = new[] { "--automation" } });
            return GenerateDesiredCapabilities(isSpecificationCompliant: true).AsReadOnly();
        }
    }
}
