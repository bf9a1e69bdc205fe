namespace QueryHtmx;

/// <summary>
/// Lists the attributes that the matching rows have, each with its values. One query counts them all, and each chosen
/// attribute without its own condition.
/// </summary>
internal sealed class AttributeFacet(string path, AttributeFilter filter) : Facet(path, filter)
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var isRefused = filter.ConditionFor(request.List) is Condition.Refused;
        var chosen = isRefused ? [] : filter.ChosenIn(request.List);
        FacetRequest Without(string? name) => request with
        {
            Others =
            [
                .. request.Others,
                .. chosen.Where(entry => entry.Name != name)
                    .Select(entry => request.Definition.Share(filter.Having(entry.Name, entry.Values))),
            ],
        };

        List<object> names = [.. chosen.Select(entry => entry.Name)];
        var questions = chosen
            .Select(entry => Without(entry.Name).QuestionOn(filter.NameColumn) with { Only = [entry.Name] })
            .Prepend(Without(null).QuestionOn(filter.NameColumn) with { Except = names is [] ? null : names });
        var tallies = await request.Counter.ValuesOf(filter.NameColumn)
            .CountPairsAsync([.. questions], filter.ValueColumn);
        tallies.RemoveAll(tally => tally.First is null or "" || tally.Second is null or "");

        foreach (var (name, values) in chosen)
        {
            foreach (var value in values)
            {
                await ListAsync(name, value, tallies, Without(name));
            }
        }

        var attributes = tallies.GroupBy(tally => (string)tally.First!).Select(ChoiceFor);
        return new(new([.. attributes.OrderBy(ByLabel, FacetView.LabelComparer)]) { Shape = FacetShape.Attributes });
    }

    private static string ByLabel(QueryChoice choice) => (string)choice.Value!;

    private static QueryChoice ChoiceFor(IGrouping<string, PairTally> attribute)
    {
        var values = attribute.DistinctBy(tally => tally.Second)
            .Select(tally => new QueryChoice(tally.Second, Count: tally.Count));
        return new(attribute.Key) { Children = [.. values.OrderBy(ByLabel, FacetView.LabelComparer)] };
    }

    private static bool MayBeSame(object? stored, object chosen) =>
        Folding.Second((string)stored!).TrimEnd() == Folding.Second((string)chosen).TrimEnd();

    /// <summary>
    /// Lists a chosen value that was not counted. It has no rows, unless the store takes another spelling for it.
    /// </summary>
    private async Task ListAsync(string name, object value, List<PairTally> tallies, FacetRequest others)
    {
        if (tallies.Exists(tally => name.Equals(tally.First) && value.Equals(tally.Second)))
        {
            return;
        }

        bool MayBeTwin(PairTally tally) => MayBeSame(tally.First, name) && MayBeSame(tally.Second, value);

        var count = tallies.Exists(MayBeTwin)
            ? await others.Counter.CountAsync([.. others.Others, others.Definition.Share(filter.Having(name, [value]))])
            : 0;
        tallies.RemoveAll(tally => MayBeTwin(tally) && tally.Count == count);
        tallies.Add(new(name, value, count));
    }
}
