namespace QueryHtmx;

/// <summary>Counts the conditions that a key's values stand for, in one pass.</summary>
internal sealed class CaseFacet(string path, CaseFilter filter) : Facet(path, filter)
{
    /// <summary>
    /// Answers several facets that are counted in the same rows, as those are whose keys have no value.
    /// </summary>
    public static async Task<List<FacetAnswer>> AnswerAllAsync(IReadOnlyList<CaseFacet> facets, FacetRequest request)
    {
        var cases = facets.SelectMany(facet => facet.ConditionsFor(request));
        var counts = await request.Counter.CountCasesAsync(request.Others, [.. cases, Condition.Always]);
        Queue<int> next = new(counts);
        return [.. facets.Select(facet => facet.AnswerFrom(next, countOfAny: counts[^1], request.List))];
    }

    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request) =>
        (await AnswerAllAsync([this], request))[0];

    /// <summary>Null where the key's value is refused.</summary>
    private List<object>? ChosenIn(ListRequest request) =>
        filter.ConditionFor(request) is Condition.Refused ? null : filter.ChosenIn(request);

    private List<object> ListedIn(ListRequest request) => [.. filter.Offered.Union(ChosenIn(request) ?? [])];

    private IEnumerable<Condition> ConditionsFor(FacetRequest request) =>
        ListedIn(request.List).Select(value => request.Definition.Share(filter.ConditionOf(value, request.List)!));

    private FacetAnswer AnswerFrom(Queue<int> counts, int countOfAny, ListRequest request)
    {
        var choices = ListedIn(request)
            .ConvertAll(value => new QueryChoice(value, filter.LabelOf(value), counts.Dequeue()));
        var shown = new FacetView(choices)
        {
            Shape = filter is SwitchCase ? FacetShape.Switch : FacetShape.Values,
            CountOfAny = countOfAny,
            HasPhrases = filter.HasPhrases,
        };
        return ChosenIn(request) switch
        {
            [] => new(shown, Total: countOfAny),
            [var only] => new(shown, Total: choices.Find(choice => only.Equals(choice.Value))!.Count),
            _ => new(shown),
        };
    }
}
