namespace QueryHtmx;

/// <summary>Says of each choice how many rows are left once it is excluded.</summary>
/// <param name="inner">The facet so far.</param>
/// <param name="values">The facet that lists its values.</param>
/// <param name="filter">What excludes them.</param>
internal sealed class ExceptFacet(Facet inner, ChoiceFacet values, NoneOfFilter filter)
    : Facet(inner.Path, inner.Filter)
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var answer = await inner.AnswerAsync(request);
        var total = answer.Total ?? request.Total ?? await request.Counter.CountAsync(request.All);

        // No row has an excluded value, and it must stay in sight all the same.
        var excluded = values.InColumnType(Values.In(filter.Key.ValueIn(request.List.Query))).Select(values.AsKeyValue);
        var choices = answer.Shown.Choices
            .UnionBy(
                excluded.Select(value => new QueryChoice(value, Count: 0)),
                choice => choice.Value!,
                ValueComparer.Instance)
            .ToList();

        var holding = await CountHoldingAsync(request, choices);
        var left = choices.Zip(holding, (choice, count) => choice with { Count = total - count });
        return new(answer.Shown with { Choices = choices, Except = new(filter.Key, new([.. left])) }, total);
    }

    /// <summary>
    /// How many of the matching rows have each value. The choices' own counts often say that already.
    /// </summary>
    private async Task<IEnumerable<int>> CountHoldingAsync(FacetRequest request, List<QueryChoice> choices)
    {
        var hasOwnCondition = request.All.Except(request.Others).Any(condition => condition.Narrows);
        if (!hasOwnCondition && request.QuestionOn(values.Column).Among is [])
        {
            return choices.Select(choice => choice.Count!.Value);
        }

        var listed = choices.ConvertAll(choice => values.InColumnType([choice.Value!])[0]);
        return await request.Counter.ValuesOf(values.Column).CountEachAsync(new(values.Column, request.All), listed);
    }
}
