using System.Globalization;

namespace QueryHtmx.Tests;

/// <summary>A browser tab, whatever drives it.</summary>
public interface IWalker
{
    /// <summary>Evaluates an expression in the page, and awaits its value, which is text.</summary>
    Task<string> EvaluateAsync(string expression);

    /// <summary>The same in another tab of the same visitor, on a fresh load of the URL.</summary>
    Task<string> EvaluateFreshAsync(string url, string expression);
}

/// <summary>Bursts of random actions under random latency. WALK_ROUNDS and WALK_SEED make a longer or another walk.</summary>
public static class Walk
{
    /// <summary>Each walk starts with a foreign key and a fragment, which must survive it.</summary>
    public const string Ending = "ref=walk#kept";

    private const string Snapshot = "walk.snapshot().then(lines => lines.join('\\n'))";

    private static readonly string Script = File.ReadAllText(Repository.PathOf("e2e/Walk/walk.js"));

    public static void AddLatency(Network network)
    {
        var latency = new Random(Setting("WALK_SEED", 1));
        network.Otherwise = async (context, next) =>
        {
            await Task.Delay(NextDelay(latency));
            await next(context);
        };
    }

    /// <summary>Asserts after each burst that the page is a fresh load of its address.</summary>
    public static async Task RunAsync(IWalker tab)
    {
        var random = new Random(Setting("WALK_SEED", 1));
        await tab.EvaluateAsync(WithScript(Snapshot));
        for (var round = 0; round < Setting("WALK_ROUNDS", 15); round++)
        {
            for (var actions = random.Next(2, 6); actions > 0; actions--)
            {
                await tab.EvaluateAsync($"walk.act({random.Next(10_000)}, {random.Next(10_000)}).then(String)");
                await Task.Delay(random.Next(3) * random.Next(120));
            }

            var shown = (await tab.EvaluateAsync(Snapshot).WaitAsync(TimeSpan.FromMinutes(1))).Split('\n');
            var fresh = (await tab.EvaluateFreshAsync(shown[0], WithScript(Snapshot))).Split('\n');
            var differences = shown.Zip(fresh).Where(lines => lines.First != lines.Second).Select(lines => $"'{lines.First}' for '{lines.Second}'");
            Assert.True(shown.SequenceEqual(fresh), $"After round {round}, {shown[0]} shows {string.Join(", ", differences.Take(5))}.");
            Assert.EndsWith(Ending, shown[0]);
        }

        Assert.True(await tab.EvaluateAsync("String(walk.entries.last)") != "0", "The walk went nowhere.");
    }

    private static string WithScript(string expression) => $"(() => {{ {Script}; return {expression}; }})()";

    private static int Setting(string name, int usual) => int.Parse(Environment.GetEnvironmentVariable(name) ?? $"{usual}", CultureInfo.InvariantCulture);

    private static int NextDelay(Random latency)
    {
        lock (latency)
        {
            return latency.Next(250);
        }
    }
}
