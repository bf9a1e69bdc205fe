using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

/// <summary>One visitor with one tab. A spec fails on any script error and on any breach of the Content-Security-Policy.</summary>
public abstract class Spec : IAsyncLifetime
{
    // Firefox gives focus events and some keys only to the window in front, which a spec beside this one would take.
    private static readonly SemaphoreSlim Turns = new(Browsers.IsFirefox ? 1 : int.MaxValue);

    private readonly ConcurrentQueue<string> _errors = [];
    private string _origin = "";
    private int _entriesAtStart;

    protected IPage Page { get; private set; } = null!;

    protected Mode Mode { get; private set; }

    protected Network Network { get; } = new();

    protected ConcurrentQueue<string> Console { get; } = [];

    public Task InitializeAsync() => Turns.WaitAsync();

    public async Task DisposeAsync()
    {
        try
        {
            await (Page?.Context.CloseAsync() ?? Task.CompletedTask);
            await Browsers.SpecEndedAsync();
        }
        finally
        {
            Turns.Release();
        }

        Assert.Empty(_errors.Concat(Console.Where(line => line.Contains("Content Security Policy") || line.Contains("Content-Security-Policy"))));
    }

    protected virtual string OriginFor(Mode mode) => Servers.Fixtures(mode);

    /// <summary>Opens an empty tab. Without script, the back/forward cache keeps later edits, which docs/limits.md states.</summary>
    protected async Task<IPage> NewTabAsync(Mode mode, bool backForwardCache = true, bool windows = false)
    {
        (Mode, _origin) = (mode, OriginFor(mode));
        var browser = await Browsers.GetAsync(backForwardCache && mode != Mode.ScriptOff, windows);
        Page = await browser.NewPageAsync(new() { BaseURL = _origin, JavaScriptEnabled = mode == Mode.ScriptOff ? false : null });
        await Page.Context.AddCookiesAsync([new() { Name = Network.Cookie, Value = Network.Id, Url = _origin }]);
        Page.PageError += (_, error) => _errors.Enqueue(error);
        Page.Console += (_, message) => Console.Enqueue(message.Text);
        return Page;
    }

    protected async Task OpenAsync(Mode mode, string url, bool backForwardCache = true, bool windows = false)
    {
        await NewTabAsync(mode, backForwardCache, windows);
        await Page.GotoAsync(_origin + url);
        _entriesAtStart = await Page.EvaluateAsync<int>("history.length");
    }

    /// <summary>Opens the lab and follows its link onward, so that there is an entry for each page.</summary>
    protected async Task OpenOnPageAsync(Mode mode, int page)
    {
        await OpenAsync(mode, "/lab");
        for (var next = 2; next <= page; next++)
        {
            await Link("Onward").ClickAsync();
            await AtAsync($"/lab?page={next}");
        }
    }

    protected ILocator Control(string name) => Page.Locator($"main [name='{name}']:not([type=hidden],button)").First;

    protected ILocator Box(string value) => Page.Locator("main input").And(Page.Locator($"[value=\"{value}\"]:not([type=hidden])"));

    protected ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    /// <summary>With script, edits send themselves.</summary>
    protected Task ApplyAsync() => Mode == Mode.ScriptOff ? Button("Apply").ClickAsync() : Task.CompletedTask;

    /// <summary>Waits for the address, and then for rest, and asserts that the address is still the same.</summary>
    protected async Task AtAsync(string url)
    {
        await Expect(Page).ToHaveURLAsync(new Regex($"^{Regex.Escape(_origin + url).Replace(@"\#", "#")}$"));
        await Page.RestAsync();
        Assert.Equal(_origin + url, await Page.EvaluateAsync<string>("location.href"));
    }

    /// <summary>The same, and that the page is what a fresh load of it shows.</summary>
    protected async Task ShowsAsync(string url, params string[] ignore)
    {
        await AtAsync(url);
        await Page.AssertFreshAsync(ignore);
    }

    protected async Task<int> NewEntriesAsync() => await Page.EvaluateAsync<int>("history.length") - _entriesAtStart;

    /// <summary>Moves between entries of this document, and returns once the script has heard of it.</summary>
    protected Task GoAsync(int steps) => Mode == Mode.ScriptOff
        ? steps < 0 ? Page.GoBackAsync() : Page.GoForwardAsync()
        : Page.EvaluateAsync("steps => new Promise(done => { addEventListener('popstate', () => done(), { once: true }); history.go(steps); })", steps);

    /// <summary>Marks the document, so that <see cref="IsMarkedAsync"/> can tell whether it has been loaded again since.</summary>
    protected Task MarkAsync() => Page.EvaluateAsync("window.marked = true");

    protected Task<bool> IsMarkedAsync() => Page.EvaluateAsync<bool>("window.marked === true");

    protected Task<string> FocusAsync() => Page.EvaluateAsync<string>("document.activeElement.id || document.activeElement.textContent");
}
