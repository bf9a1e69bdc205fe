using OpenQA.Selenium;

namespace QueryHtmx.Tests;

/// <summary>A spec that needs WebKit and a display, which <c>npm run test:webkit</c> sees to.</summary>
public sealed class WebKitTheoryAttribute : TheoryAttribute
{
    public WebKitTheoryAttribute() => Skip = Environment.GetEnvironmentVariable("BROWSER") == "webkit" ? null : "Run by npm run test:webkit.";
}

/// <summary>The walks, and the main flows with real keystrokes and clicks, in Safari's engine.</summary>
public sealed class WebKitSpecs : IAsyncLifetime
{
    private WebKitBrowser _browser = null!;

    private WebDriver Driver => _browser.Driver;

    private Probe Probe => new(_browser);

    public async Task InitializeAsync() => _browser = await WebKitBrowser.StartAsync();

    public Task DisposeAsync()
    {
        _browser.Dispose();
        return Task.CompletedTask;
    }

    [WebKitTheory, OnEachHtmx]
    public async Task The_walk_through_the_Catalog_ends_each_burst_on_a_fresh_load(Mode mode) =>
        await WalkAsync(Servers.Catalog(mode) + "/?size=12&", Walks.Options());

    [WebKitTheory]
    [OnEachHtmx("/showroom")]
    [OnEachHtmx("/showroom/plain")]
    public async Task The_walk_among_widgets_does_too(Mode mode, string path) =>
        await WalkAsync($"{Servers.Fixtures(mode)}{path}?", Walks.AmongWidgets(), new OwnLaw(DrawsItsPointsAsync));

    [WebKitTheory, OnEachHtmx]
    public async Task A_response_costs_no_keystroke_or_caret_and_a_word_is_one_entry(Mode mode)
    {
        await OpenAsync(Servers.Catalog(mode) + "/");
        var search = Driver.FindElement(By.Name("q"));
        var response = await QueryHeldRequest.HoldAsync(Probe, () => Task.Run(() => search.SendKeys("lp" + Keys.ArrowLeft)));
        Type("a");
        await response.ReleaseAsync();
        await AtAsync("?q=lap");
        Type("m");
        await AtAsync("?q=lamp");

        await GoAsync(-1);
        await AtAsync("");
        Assert.Equal("", search.GetDomProperty("value"));
    }

    [WebKitTheory, OnEachHtmx]
    public async Task Back_and_Forward_restore_controls_results_and_scroll(Mode mode)
    {
        await OpenAsync(Servers.Catalog(mode) + "/");
        var box = Driver.FindElement(By.CssSelector("[value=Acme]"));
        box.Click();
        await AtAsync("?brand=Acme");
        var first = await FirstProductAsync();
        var scrolled = await _browser.EvaluateAsync("new Promise(done => { scrollTo(0, 99999); setTimeout(() => done(String(scrollY)), 100); })");
        Driver.FindElement(By.LinkText("Next")).Click();
        await AtAsync("?brand=Acme&page=2");
        Assert.Equal("0", await _browser.EvaluateAsync("String(scrollY)"));

        await GoAsync(-1);
        await AtAsync("?brand=Acme");
        Assert.Equal((first, scrolled), (await FirstProductAsync(), await _browser.EvaluateAsync("String(scrollY)")));
        await GoAsync(-1);
        await AtAsync("");
        Assert.False(box.Selected);
        await GoAsync(2);
        await AtAsync("?brand=Acme&page=2");
        Assert.True(box.Selected);
    }

    [WebKitTheory, OnEachHtmx]
    public async Task Back_during_a_request_wins_and_Escape_closes_a_dialog(Mode mode)
    {
        await OpenAsync(Servers.Catalog(mode) + "/");
        Driver.FindElement(By.LinkText("List")).Click();
        var edit = await QueryHeldRequest.HoldAsync(Probe, () => Task.Run(() => Driver.FindElement(By.Name("inStock")).Click()));
        await GoAsync(-1);
        await edit.ReleaseAsync();
        await AtAsync("");
        Assert.False(Driver.FindElement(By.Name("inStock")).Selected);

        Driver.FindElement(By.CssSelector(".products a")).Click();
        await UntilAsync("document.querySelector(':modal')");
        Type(Keys.Escape);
        await AtAsync("");
    }

    private async Task OpenAsync(string url) => await _browser.GoToAsync(url);

    private Task WalkAsync(string url, QueryWalkOptions options, params ILaw[] laws)
    {
        var keepsEnding = new OwnLaw(async () => Assert.EndsWith(Walks.Ending, await _browser.EvaluateAsync("location.href")));
        return new Walk(Probe, options, [keepsEnding, .. laws]).RunAsync(url + Walks.Ending);
    }

    private async Task DrawsItsPointsAsync()
    {
        const string Canvas = "document.querySelector('canvas')";
        var drawn = await _browser.EvaluateAsync($"JSON.stringify(Chart.getChart({Canvas}).data.labels)");
        Assert.Equal(await _browser.EvaluateAsync($"{Canvas}.dataset.points"), drawn);
    }

    private void Type(string keys) => new OpenQA.Selenium.Interactions.Actions(Driver).SendKeys(keys).Perform();

    private Task<string?> GoAsync(int steps) =>
        _browser.EvaluateAsync($"new Promise(done => {{ addEventListener('popstate', () => done(''), {{ once: true }}); history.go({steps}); }})");

    private Task<string?> FirstProductAsync() => _browser.EvaluateAsync("document.querySelector('.products li').id");

    private Task<string?> UntilAsync(string condition) =>
        _browser.EvaluateAsync($"new Promise(done => {{ const check = () => ({condition}) ? done('') : setTimeout(check, 20); check(); }})");

    private async Task AtAsync(string query)
    {
        await UntilAsync($"location.search === '{query}'");
        Assert.Equal(query, await _browser.EvaluateAsync("queryHtmx.settled().then(() => location.search)"));
    }
}
