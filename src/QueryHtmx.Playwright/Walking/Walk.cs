namespace QueryHtmx;

/// <summary>Bursts of random actions under random latency, after each of which the laws must hold.</summary>
internal sealed class Walk
{
    private const int MostActions = 5;
    private const int LongestWait = 240;

    private readonly QueryWalkOptions _options;
    private readonly Walker _walker;
    private readonly Random _random;
    private readonly List<Round> _rounds = [];

    public Walk(Probe page, QueryWalkOptions options, params IEnumerable<ILaw> ownLaws)
    {
        ILaw[] laws =
        [
            .. ConductLaw.All,
            new FreshLoadLaw(options.Ignore),
            new LinkLaw(options.Ignore),
            new PagingLaw(options.Ignore),
            .. ownLaws,
        ];
        (_options, _walker, _random) = (options, new(page, options, laws), new(options.Seed));
    }

    public async Task RunAsync(string url)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(_options.Rounds);
        ArgumentOutOfRangeException.ThrowIfNegative(_options.Latency.Ticks, nameof(_options.Latency));

        var actions = _options.Replay?.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var failure = actions is null ? await WanderAsync(url) : (await _walker.ReplayAsync(url, actions))?.Message;
        await _walker.EndAsync();
        if (failure is not null)
        {
            throw new QueryCheckException(failure);
        }
    }

    private async Task<string?> WanderAsync(string url)
    {
        await _walker.StartAsync(url);
        var start = await _walker.AddressAsync();
        var breach = await OpenAsync(start);
        for (var count = 0; breach is null && count < _options.Rounds; count++)
        {
            breach = await RoundAsync(BurstAsync);
        }

        if (breach is not null)
        {
            return await ReportAsync(breach);
        }

        return _rounds.Exists(round => round.Url != start) || await _walker.AddressAsync() != start
            ? null
            : $"The walk never left {start}, so it has shown nothing. "
                + "Is that a page with query forms or links, and does its layout have <query-scripts />?";
    }

    /// <summary>Tries each control once and goes Back, so that the plainest mistakes are not left to chance.</summary>
    private async Task<Breach?> OpenAsync(string start)
    {
        foreach (var action in await _walker.OpeningsAsync(_random.Next()))
        {
            var breach = await RoundAsync(() => TakeAsync(action));
            if (breach is null && await _walker.AddressAsync() != start)
            {
                breach = await RoundAsync(() => TakeAsync(Walker.Back));
            }

            if (breach is not null)
            {
                return breach;
            }
        }

        return null;
    }

    private async Task<Breach?> RoundAsync(Func<Task> actions)
    {
        _rounds.Add(new(await _walker.AddressAsync(), []));
        return await _walker.AfterAsync(actions);
    }

    private Task TakeAsync(string action)
    {
        _rounds[^1].Actions.Add(action);
        return _walker.TakeAsync(action);
    }

    private async Task BurstAsync()
    {
        for (var count = _random.Next(2, MostActions + 1); count > 0; count--)
        {
            await TakeAsync(Walker.Delay(_random.Next((int)_options.Latency.TotalMilliseconds + 1)));
            await TakeAsync(await _walker.ChooseAsync(_random.Next()));
            if (_random.Next(3) > 0 && count > 1)
            {
                await TakeAsync(Walker.Wait(_random.Next(LongestWait)));
            }
        }
    }

    private async Task<string> ReportAsync(Breach breach)
    {
        // Each attempt at a page that never rests would take half a minute.
        var trail = breach.Law is null ? null : await new Shrinker(_walker, breach).ShrinkAsync(_rounds);
        var promise = trail is null ? "These actions led there, but may not do so each time:" : "This shows it again:";
        trail ??= new(_rounds[0].Url, Round.ActionsOf(_rounds), breach);
        return $"{trail.Breach.Message}\n\nThe walk found this with Seed = {_options.Seed}. "
            + $"{promise}\n\n{trail.AsTest(_options)}\n";
    }
}
