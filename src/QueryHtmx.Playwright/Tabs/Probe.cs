using System.Diagnostics;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>Calls the part of this package that runs in the page. script/main.ts lists its methods.</summary>
internal sealed class Probe(ITab tab)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(15);

    public static string Script { get; } = ReadScript();

    public ITab Tab => tab;

    /// <summary>Asks again and again, and returns whether the answer became yes in time.</summary>
    public static async Task<bool> UntilAsync(Func<Task<bool>> condition)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > Patience)
            {
                return false;
            }

            await Task.Delay(Pause);
        }

        return true;
    }

    /// <summary>If the document goes meanwhile, the next one is asked.</summary>
    public async Task<T> AskAsync<T>(string method, params object?[] values)
    {
        string? answer = null;
        return await UntilAsync(async () => (answer = await CallAsync(method, values)) is not null)
            ? JsonSerializer.Deserialize<T>(answer!, JsonSerializerOptions.Web)!
            : throw new QueryCheckException("The page keeps loading anew.");
    }

    /// <summary>Nothing is done twice, even if the document goes meanwhile.</summary>
    public Task DoAsync(string method, params object?[] values) => CallAsync(method, values);

    /// <summary>One thing may follow another after a moment, so the page must be found at rest twice running.</summary>
    public async Task RestAsync()
    {
        var (awaited, wasAtRest) = ("", false);
        async Task<bool> IsStillAtRestAsync()
        {
            wasAtRest = awaited is null;
            awaited = await AskAsync<string>("awaited") is { Length: > 0 } reason ? reason : null;
            return wasAtRest && awaited is null;
        }

        if (!await UntilAsync(IsStillAtRestAsync))
        {
            throw new QueryCheckException(
                $"The page has not come to rest in {Patience.TotalSeconds} seconds. It is waiting for {awaited}.");
        }
    }

    /// <summary>Loads a page that must be there.</summary>
    public async Task OpenAsync(string url)
    {
        if (await tab.GoToAsync(url) is >= 400 and var status)
        {
            throw PlaywrightTab.Refused(url, status);
        }
    }

    /// <summary>Loads a URL in another tab, and reads something from it once it is at rest.</summary>
    public Task<T> FreshAsync<T>(string url, Func<Probe, Task<T>> read) => tab.BesideAsync(async other =>
    {
        var fresh = new Probe(other);
        await other.GoToAsync(url);
        await fresh.RestAsync();
        return await read(fresh);
    });

    private static string ReadScript()
    {
        using var reader = new StreamReader(typeof(Probe).Assembly.GetManifestResourceStream("probe.js")!);
        return reader.ReadToEnd();
    }

    private async Task<string?> CallAsync(string method, object?[] values)
    {
        var call = $"window.queryHtmxProbe?.call('{method}', {JsonSerializer.Serialize(values, JsonSerializerOptions.Web)}) ?? ''";
        var answer = await tab.EvaluateAsync(call);
        return answer == "" ? await tab.EvaluateAsync($"(() => {{ {Script}; return {call}; }})()") : answer;
    }
}
