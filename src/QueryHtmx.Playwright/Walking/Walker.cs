using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>Takes a walk's actions in one tab. Those that are not about time are script/walk/actions.ts's.</summary>
internal sealed partial class Walker(Probe page, QueryWalkOptions options, IReadOnlyList<ILaw> laws)
{
    public const string Rest = "rest()";
    public const string Back = "back()";

    private int _delay;

    private object Bounds => new { Ignored = options.Ignore, Allowed = options.Allow };

    public static string Wait(int milliseconds) => FormattableString.Invariant($"wait({milliseconds})");

    public static string Delay(int milliseconds) => FormattableString.Invariant($"delay({milliseconds})");

    public Task<string> AddressAsync() => page.AskAsync<string>("address");

    /// <summary>A blank page comes first, so that Back cannot reach what the tab showed before.</summary>
    public async Task StartAsync(string url)
    {
        _delay = 0;
        await page.Tab.GoToAsync("about:blank");
        await page.OpenAsync(url);
        await page.RestAsync();
    }

    public Task EndAsync() => page.DoAsync("endWalk");

    public Task<string[]> OpeningsAsync(int seed) => page.AskAsync<string[]>("openings", seed, Bounds);

    public Task<string> ChooseAsync(int seed) => page.AskAsync<string>("choose", seed, Bounds);

    /// <summary>Takes actions from an address, and says what is wrong at their end.</summary>
    public async Task<Breach?> ReplayAsync(string url, IEnumerable<string> actions)
    {
        await StartAsync(url);
        return await AfterAsync(async () =>
        {
            foreach (var action in actions)
            {
                await TakeAsync(action);
            }
        });
    }

    /// <summary>Lets the page come to rest after some actions, and says what is wrong then.</summary>
    public async Task<Breach?> AfterAsync(Func<Task> actions)
    {
        try
        {
            await actions();
            await TakeAsync(Rest);
            foreach (var law in laws)
            {
                if (await law.BreachAsync(page) is { } message)
                {
                    return new(law, message);
                }
            }

            return null;
        }
        catch (QueryCheckException restless)
        {
            return new(Law: null, restless.Message);
        }
    }

    public async Task TakeAsync(string action)
    {
        var timed = Timed().Match(action);
        var milliseconds = timed.Success ? int.Parse(timed.Groups["time"].Value, CultureInfo.InvariantCulture) : 0;
        if (action == Rest)
        {
            await RecoverAsync();
        }
        else if (timed.Groups["verb"].Value == "delay")
        {
            _delay = milliseconds;
        }
        else if (timed.Success)
        {
            await Task.Delay(milliseconds);
        }
        else
        {
            await page.DoAsync("act", action, _delay, options.Allow.Count == 0);
            await ReturnAsync();
        }
    }

    [GeneratedRegex(@"^(?<verb>wait|delay)\((?<time>[0-9]{1,6})\)$")]
    private static partial Regex Timed();

    /// <summary>A step that the walk has failed is tried again, as a visitor would.</summary>
    private async Task RecoverAsync()
    {
        await page.RestAsync();
        await ReturnAsync();
        await page.AskAsync<bool>("recover");
        await page.RestAsync();
        await page.DoAsync("judge", true);
    }

    private async Task ReturnAsync()
    {
        if (!await Probe.UntilAsync(() => page.AskAsync<bool>("hasReturned")))
        {
            throw new QueryCheckException("The tab has left the page, and Back does not return to it.");
        }
    }
}

/// <summary>What is wrong with a page.</summary>
/// <param name="Law">The law that it breaks, or null if it does not come to rest.</param>
/// <param name="Message">How, and the likely cause.</param>
internal sealed record Breach(ILaw? Law, string Message)
{
    /// <summary>Whether another breach is of the same law.</summary>
    public bool IsLike(Breach? other) => other is not null && other.Law == Law;
}
