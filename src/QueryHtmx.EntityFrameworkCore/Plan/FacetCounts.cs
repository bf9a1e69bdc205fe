namespace QueryHtmx;

/// <summary>The answers of a plan's facets, and the total where they give it.</summary>
internal sealed class FacetCounts
{
    /// <summary>Two facets share a query only if they have at most so many combinations of values.</summary>
    private const int MaxPairs = 1000;

    private FacetCounts()
    {
    }

    /// <summary>What each facet shows, by its property.</summary>
    public Dictionary<string, FacetView> Shown { get; } = [];

    public int? Total { get; private set; }

    /// <summary>What is wrong with the data behind some facets.</summary>
    public List<Refusal> Faults { get; } = [];

    public static async Task<FacetCounts> CountAsync<TRow>(ListPlan plan, IListStore<TRow> store)
    {
        var counts = new FacetCounts();
        await (store is IBatchingStore batching
            ? counts.CountAtOnceAsync(plan, store, batching)
            : counts.CountInTurnAsync(plan, store));

        // A list with a plain facet always has a total, however it is paged.
        counts.Total ??= PlainFacetsOf(plan).Any() ? await store.CountAsync(plan.Conditions) : null;
        return counts;
    }

    private static IEnumerable<ValueFacet> PlainFacetsOf(ListPlan plan) =>
        plan.Definition.Facets.OfType<ValueFacet>().Where(facet => !facet.Column.IsCollection);

    private async Task CountAtOnceAsync(ListPlan plan, ICounter counter, IBatchingStore batching)
    {
        var facets = plan.Definition.Facets;
        var answers = await batching.WhenAllAsync(
            facets.Select(facet => facet.AnswerAsync(RequestFor(facet, plan, counter))));
        foreach (var (facet, answer) in facets.Zip(answers))
        {
            Take(facet, answer, plan.Request);
        }
    }

    /// <summary>A database takes one query at a time, so facets share a query where they can.</summary>
    private async Task CountInTurnAsync<TRow>(ListPlan plan, IListStore<TRow> store)
    {
        var small = PlainFacetsOf(plan).Where(facet => facet.KnownValues?.Count <= MaxPairs).ToList();
        var open = plan.Definition.Facets;
        if (small is [var first, var second, ..] && await TryCountTogetherAsync(first, second, plan, store))
        {
            open = open.RemoveRange([first, second]);
        }

        var idle = open.OfType<CaseFacet>().Where(facet => facet.Filter.ConditionFor(plan.Request) is null).ToList();
        var answers = idle is [] ? [] : await CaseFacet.AnswerAllAsync(idle, RequestFor(idle[0], plan, store));
        foreach (var (facet, answer) in idle.Zip(answers))
        {
            Take(facet, answer, plan.Request);
        }

        foreach (var facet in open.Except(idle))
        {
            Take(facet, await facet.AnswerAsync(RequestFor(facet, plan, store)), plan.Request);
        }
    }

    private FacetRequest RequestFor(Facet facet, ListPlan plan, ICounter counter) =>
        new(plan.Definition, plan.Request, plan.Without(facet.Filter), counter)
        {
            All = plan.Conditions,
            Total = Total,
            Sought = ChoiceSearch.Of(facet, plan.Request)?.Terms ?? [],
        };

    private void Take(Facet facet, FacetAnswer answer, ListRequest request)
    {
        Total ??= answer.Total;
        Shown[facet.Path] = ChoiceSearch.Of(facet, request)?.Narrow(answer.Shown) ?? answer.Shown;
        foreach (var (key, shown) in new[] { answer.Shown.None, answer.Shown.Except }.OfType<FacetView.Companion>())
        {
            Shown[key.Property.Name] = shown;
        }

        if (answer.Fault is var (faulty, fault))
        {
            Faults.Add(new(faulty, fault));
            DevelopmentLog.Always()?.DataAtFault(facet.Path, fault);
        }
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

        var question = new ValueQuestion(first.Column, plan.Without(first.Filter, second.Filter));
        var pairs = await store.ValuesOf(first.Column).CountPairsAsync([question], second.Column);
        if (!first.Knows(pairs.Select(pair => pair.First)) || !second.Knows(pairs.Select(pair => pair.Second)))
        {
            return false;
        }

        static bool Passes(object? value, List<object> chosen) =>
            chosen is [] || chosen.Contains(value!, ValueComparer.Instance);

        var firstTallies = pairs.Where(pair => Passes(pair.Second, secondChosen))
            .Select(pair => new Tally(pair.First, pair.Count)).ToList();
        var secondTallies = pairs.Where(pair => Passes(pair.First, firstChosen))
            .Select(pair => new Tally(pair.Second, pair.Count)).ToList();
        Take(first, new(first.ViewOf(firstTallies)), plan.Request);
        Take(second, new(second.ViewOf(secondTallies)), plan.Request);
        Total = firstTallies.Where(tally => Passes(tally.Value, firstChosen)).Sum(tally => tally.Count);
        return true;
    }
}
