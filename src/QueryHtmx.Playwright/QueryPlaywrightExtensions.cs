using Microsoft.Playwright;

namespace QueryHtmx;

/// <summary>Drives and checks a QueryHtmx page in a Playwright tab.</summary>
public static class QueryPlaywrightExtensions
{
    /// <summary>
    /// Acts on a page at random, behind a slow and failing server, and checks after each burst that it is right. It
    /// never posts or calls a handler, unless the options allow that.
    /// </summary>
    /// <param name="page">The tab.</param>
    /// <param name="url">Where to start.</param>
    /// <param name="options">Its length and seed, and what to leave alone.</param>
    /// <exception cref="QueryCheckException">The page is wrong. The message ends in a test that shows it again.</exception>
    public static async Task WalkAsync(this IPage page, string url, QueryWalkOptions? options = null)
    {
        ILaw[] own = options?.Check is { } check ? [new OwnLaw(() => check(page))] : [];
        await PlaywrightTab.WithSpareTabAsync(page, probe => new Walk(probe, options ?? new(), own).RunAsync(url));
    }

    /// <summary>Loads a page at a state, to be driven by the model's properties.</summary>
    /// <param name="page">The tab.</param>
    /// <param name="url">The page's path, which may hold a query of its own, or its route, such as <c>/shop/{category}</c>.</param>
    /// <param name="state">The state to put into the URL. Without one, the URL is used as it is.</param>
    /// <param name="options">How the page binds the model.</param>
    /// <exception cref="HttpRequestException">The page does not answer with a success.</exception>
    public static async Task<QueryBrowserPage<T>> OpenAsync<T>(
        this IPage page, string url, T? state = null, QueryPageOptions<T>? options = null)
        where T : class, IQueryModel<T>
    {
        options ??= new();
        var (frame, probe) = (options.ToFrame(), await PlaywrightTab.ProbeOfAsync(page));
        var address = await ModelPath.UrlOfAsync(frame, url, state, other => PeekAsync(page, other));
        await probe.OpenAsync(address);
        if (!options.Script && await probe.AskAsync<bool>("hasScript"))
        {
            throw new InvalidOperationException(
                "Script cannot be turned off in a tab that is open. Make it with NewPageAsync(new() { JavaScriptEnabled = false }).");
        }

        var opened = new QueryBrowserPage<T>(page, probe, frame);
        await opened.RestAsync();
        return opened;
    }

    /// <summary>Waits until no edit is pending and no request is under way, or until a step is held.</summary>
    /// <exception cref="QueryCheckException">That takes more than 30 seconds. The message says what the page waits for.</exception>
    public static async Task RestAsync(this IPage page) => await (await PlaywrightTab.ProbeOfAsync(page)).RestAsync();

    /// <summary>Waits for rest, and checks that the page shows what a fresh load of its address shows.</summary>
    /// <param name="page">The tab.</param>
    /// <param name="ignore">CSS selectors of parts that may differ, such as a clock.</param>
    /// <exception cref="QueryCheckException">It does not. The message shows the difference.</exception>
    public static async Task AssertFreshAsync(this IPage page, params string[] ignore)
    {
        var probe = await PlaywrightTab.ProbeOfAsync(page);
        await probe.RestAsync();
        if (await new FreshLoadLaw(ignore).BreachAsync(probe) is { } breach)
        {
            throw new QueryCheckException(breach);
        }
    }

    /// <summary>Does something that makes htmx send a request, such as a step, and holds that request back.</summary>
    public static async Task<QueryHeldRequest> HoldRequestAsync(this IPage page, Func<Task> cause) =>
        await QueryHeldRequest.HoldAsync(await PlaywrightTab.ProbeOfAsync(page), cause);

    /// <summary>Delays each of htmx's requests from now on, in later documents too. Zero ends that.</summary>
    public static async Task DelayRequestsAsync(this IPage page, TimeSpan delay)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(delay.Ticks, nameof(delay));
        var (probe, milliseconds) = (await PlaywrightTab.ProbeOfAsync(page), (int)delay.TotalMilliseconds);
        await page.AddInitScriptAsync(FormattableString.Invariant($"window.queryHtmxProbe?.call('delay', [{milliseconds}])"));
        await probe.DoAsync("delay", milliseconds);
    }

    private static async Task<string?> PeekAsync(IPage page, string url)
    {
        await using var response = await page.APIRequest.GetAsync(url);
        return response.Ok ? await response.TextAsync() : null;
    }
}
