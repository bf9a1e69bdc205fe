namespace QueryHtmx;

/// <summary>One of htmx's requests, which does not reach the server until the test lets it.</summary>
public sealed class QueryHeldRequest
{
    private readonly Probe _page;
    private readonly string _name;

    private QueryHeldRequest(Probe page, string name, string url) => (_page, _name, Url) = (page, name, url);

    /// <summary>What it asks for.</summary>
    public string Url { get; }

    /// <summary>Sends it, and returns once the answer has come. If the page has given it up, nothing is sent.</summary>
    public Task ReleaseAsync() => EndAsync(failure: null);

    /// <summary>Fails it in place of the server.</summary>
    /// <param name="status">A status from 400 to 599, with no content. Without one, the connection drops.</param>
    public Task FailAsync(int? status = null) => status is null or (>= 400 and <= 599)
        ? EndAsync(status ?? 0)
        : throw new ArgumentOutOfRangeException(nameof(status), status, "A failure has a status from 400 to 599.");

    /// <summary>Waits until the page has given it up, as it does when a newer step takes its place.</summary>
    /// <exception cref="QueryCheckException">The page is still waiting for it after 30 seconds.</exception>
    public Task WaitForAbortAsync() => UntilAsync(stage => stage is null or "aborted", "has not been given up");

    internal static async Task<QueryHeldRequest> HoldAsync(Probe page, Func<Task> cause)
    {
        if (!await page.AskAsync<bool>("hasScript"))
        {
            throw new InvalidOperationException("Without script, htmx makes no request that could be held.");
        }

        var name = Guid.NewGuid().ToString("N");
        await page.DoAsync("hold", name);
        try
        {
            await cause();
            State? state = null;
            return await Probe.UntilAsync(async () => (state = await page.AskAsync<State?>("held", name)) is not null)
                ? new(page, name, state!.Url)
                : throw new QueryCheckException(
                    "htmx has made no request to hold. A whole load, a shallow change and a draft make none.");
        }
        finally
        {
            await page.DoAsync("cancelHold", name);
        }
    }

    private async Task EndAsync(int? failure)
    {
        await _page.DoAsync("release", _name, failure);
        await UntilAsync(stage => stage != "sent", "has not been answered");
    }

    /// <summary>There is no stage once the request's document has gone.</summary>
    private async Task UntilAsync(Func<string?, bool> isReached, string otherwise)
    {
        if (!await Probe.UntilAsync(async () => isReached((await _page.AskAsync<State?>("held", _name))?.Stage)))
        {
            throw new QueryCheckException($"The request for {Url} {otherwise}.");
        }
    }

    private sealed record State(string Url, string Stage);
}
