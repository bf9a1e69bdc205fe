namespace QueryHtmx;

/// <summary>Lists the most frequent values, and those that are chosen.</summary>
/// <param name="path">The key's property.</param>
/// <param name="filter">What the key does to the rows.</param>
/// <param name="keyType">The type of the key's value or items.</param>
/// <param name="top">How many are listed.</param>
/// <param name="label">The values' labels, if they have any.</param>
internal sealed class TopFacet(string path, AnyOfFilter filter, Type keyType, int top, Column? label = null)
    : ChoiceFacet(path, filter, keyType)
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var (all, chosen) = (request.QuestionOn(Column), ChosenIn(request.List));
        var search = SearchIn(all, request.Sought);

        // What the store cannot look in, such as a number, is looked through once it is listed.
        var isSearchedLater = request.Sought is [_, ..] && search is null;
        var frequent = await CounterIn(request).CountFrequentAsync(search ?? all, isSearchedLater ? int.MaxValue : top);
        var listed = frequent.ConvertAll(tally => tally.Value!);

        var rare = Without(chosen, listed);
        var rareCounts = await CounterIn(request).CountEachAsync(all, rare);

        // Two spellings of one value have the same count.
        var suspects = frequent.Where(tally => rareCounts.Contains(tally.Count)).Select(tally => tally.Value!);
        var twins = await TwinsAsync(request, Without(suspects, chosen), rare);

        var counts = CountsIn(frequent.Concat(rare.Zip(rareCounts, (value, count) => new Tally(value, count))));
        return new(new(ChoicesFrom(Without(listed, twins).Concat(rare), counts)) { Top = top });
    }

    /// <summary>Null where nothing is sought, or where there is no text that the store could look in.</summary>
    private ValueQuestion? SearchIn(ValueQuestion all, IReadOnlyList<SearchTerm> sought)
    {
        var text = label ?? Column;
        var searched = text.IsCollection ? text.OfEachItem() : text;
        if (sought is [] || searched?.Type != typeof(string))
        {
            return null;
        }

        var matches = new Condition.HasTerms([new(searched)], sought);
        return searched.Owner is { } items
            ? all with { Among = [new(items, [matches]), .. all.Among] }
            : all with { Where = [.. all.Where, matches] };
    }
}
