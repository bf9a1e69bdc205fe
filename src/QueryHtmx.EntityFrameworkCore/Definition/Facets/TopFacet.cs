namespace QueryHtmx;

/// <summary>Lists the most frequent values, and those that are chosen.</summary>
internal sealed class TopFacet(string path, AnyOfFilter filter, Type keyType, int top)
    : ChoiceFacet(path, filter, keyType)
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var (all, chosen) = (new ValueQuestion(Column, request.Others), ChosenIn(request.List));
        var frequent = await CounterIn(request).CountFrequentAsync(all, top);
        var listed = frequent.ConvertAll(tally => tally.Value!);

        var rare = Without(chosen, listed);
        var rareCounts = await CounterIn(request).CountEachAsync(all, rare);

        // Two spellings of one value have the same count.
        var suspects = frequent.Where(tally => rareCounts.Contains(tally.Count)).Select(tally => tally.Value!);
        var twins = await TwinsAsync(request, Without(suspects, chosen), rare);

        var counts = CountsIn(frequent.Concat(rare.Zip(rareCounts, (value, count) => new Tally(value, count))));
        return new(ChoicesFrom(Without(listed, twins).Concat(rare), counts));
    }
}
