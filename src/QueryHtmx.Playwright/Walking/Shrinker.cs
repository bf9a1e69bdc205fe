namespace QueryHtmx;

/// <summary>Finds few actions that break the same law as a whole walk has.</summary>
internal sealed class Shrinker(Walker walker, Breach breach)
{
    /// <summary>Each attempt takes a few page loads.</summary>
    private const int MostAttempts = 40;

    private int _attempts;

    /// <summary>Null where even the whole walk does not fail again, which a race may cause.</summary>
    public async Task<Trail?> ShrinkAsync(IReadOnlyList<Round> rounds)
    {
        if (await LastRoundsAsync(rounds) is not { } trail)
        {
            return null;
        }

        for (var size = (trail.Actions.Count + 1) / 2; size > 0; size /= 2)
        {
            for (var start = 0; start < trail.Actions.Count && _attempts < MostAttempts;)
            {
                var shorter = await TryAsync(trail.Url, [.. trail.Actions.Take(start), .. trail.Actions.Skip(start + size)]);
                start += shorter is null ? size : 0;
                trail = shorter ?? trail;
            }
        }

        return trail;
    }

    /// <summary>A page is a function of its address, so most faults need only the last round, from where that began.</summary>
    private async Task<Trail?> LastRoundsAsync(IReadOnlyList<Round> rounds)
    {
        for (var count = 1; ; count = Math.Min(count * 2, rounds.Count))
        {
            var last = rounds.TakeLast(count).ToList();
            var trail = await TryAsync(last[0].Url, Round.ActionsOf(last));
            if (trail is not null || count == rounds.Count)
            {
                return trail;
            }
        }
    }

    private async Task<Trail?> TryAsync(string url, IReadOnlyList<string> actions)
    {
        _attempts++;
        var found = await walker.ReplayAsync(url, actions);
        return breach.IsLike(found) ? new(url, actions, found!) : null;
    }
}

/// <summary>A burst of actions, and the address at which it began.</summary>
internal sealed record Round(string Url, List<string> Actions)
{
    public static List<string> ActionsOf(IEnumerable<Round> rounds) =>
        [.. rounds.SelectMany(round => round.Actions.Prepend(Walker.Rest)).Skip(1)];
}
