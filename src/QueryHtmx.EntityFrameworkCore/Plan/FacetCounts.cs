namespace QueryHtmx;

/// <summary>The answers of a plan's facets, and the total where they give it.</summary>
internal sealed class FacetCounts
{
    /// <summary>Two facets share a query only if they have at most so many combinations of values.</summary>
    private const int MaxPairs = 1000;

    private FacetCounts()
    {
    }

    /// <summary>The choices of each facet, or the ends of its range, by its property.</summary>
    public Dictionary<string, object> Shown { get; } = [];

    public int? Total { get; private set; }

    public static async Task<FacetCounts> CountAsync<TRow>(ListPlan plan, IListStore<TRow> store)
    {
        var counts = new FacetCounts();
        var plain = plan.Definition.Facets.OfType<ValueFacet>().Where(facet => !facet.Column.IsCollection).ToList();
        var small = plain.Where(facet => facet.KnownValues is not null && facet.KnownValues.Count <= MaxPairs).ToList();
        var open = plan.Definition.Facets;
        if (small is [var first, var second, ..] && await counts.TryCountTogetherAsync(first, second, plan, store))
        {
            open = open.RemoveRange([first, second]);
        }

        foreach (var facet in open)
        {
            var answer = await facet.AnswerAsync(new(plan.Request, plan.Without(facet.Filter), store));
            counts.Shown[facet.Path] = answer.Shown;
            counts.Total ??= answer.Total;
        }

        // A list with a plain facet always has a total, however it is paged.
        counts.Total ??= plain is [] ? null : await store.CountAsync(plan.Conditions);
        return counts;
    }

    /// <summary>
    /// One pass gives both facets and the total. It fails where a value turns up whose spelling the store must judge.
    /// </summary>
    private async Task<bool> TryCountTogetherAsync<TRow>(
        ValueFacet first, ValueFacet second, ListPlan plan, IListStore<TRow> store)
    {
        var (firstChosen, secondChosen) = (first.ChosenIn(plan.Request), second.ChosenIn(plan.Request));
        if (first.KnownValues!.Count * second.KnownValues!.Count > MaxPairs
            || !first.Knows(firstChosen)
            || !second.Knows(secondChosen))
        {
            return false;
        }

        var pairs = await store.CountPairsAsync(first.Column, second.Column, plan.Without(first.Filter, second.Filter));
        if (!first.Knows(pairs.Select(pair => pair.First)) || !second.Knows(pairs.Select(pair => pair.Second)))
        {
            return false;
        }

        static bool Passes(object? value, List<object> chosen) =>
            chosen is [] || chosen.Contains(value!, ValueComparer.Instance);

        var firstTallies = pairs.Where(pair => Passes(pair.Second, secondChosen))
            .Select(pair => new Tally(pair.First, pair.Count)).ToList();
        var secondTallies = pairs.Where(pair => Passes(pair.First, firstChosen))
            .Select(pair => new Tally(pair.Second, pair.Count));
        Shown[first.Path] = first.ChoicesFrom(firstTallies);
        Shown[second.Path] = second.ChoicesFrom(secondTallies);
        Total = firstTallies.Where(tally => Passes(tally.Value, firstChosen)).Sum(tally => tally.Count);
        return true;
    }
}
