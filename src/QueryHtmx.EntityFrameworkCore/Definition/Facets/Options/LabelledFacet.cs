namespace QueryHtmx;

/// <summary>Gives another facet's choices their names, all at once.</summary>
/// <param name="inner">The facet so far.</param>
/// <param name="values">The facet that lists its values.</param>
/// <param name="label">The names.</param>
internal sealed class LabelledFacet(Facet inner, ChoiceFacet values, Column label) : Facet(inner.Path, inner.Filter)
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var answer = await inner.AnswerAsync(request);
        var shown = answer.Shown;
        var named = shown.Except is null ? [] : Values.In(shown.Except.Key.ValueIn(request.List.Query));
        var inAddress = values.InColumnType(named)
            .Concat(values.ChosenIn(request.List)).ToHashSet(ValueComparer.Instance);

        var isSeen =
            shown.Choices.ToLookup(choice => choice.Count > 0 || !inAddress.Contains(ValueOf(choice)), ValueOf);
        var labels = await request.Counter.LabelAsync(new(values.Column, label, [.. isSeen[true]], [.. isSeen[false]]));

        // A value without a name, as of a row that a query filter hides, is nothing that a visitor could choose.
        FacetView Labelled(FacetView view) => view with
        {
            Choices =
            [
                .. view.Choices.Select(choice => choice with { Label = labels.GetValueOrDefault(ValueOf(choice)) })
                    .Where(choice => choice.Label is not null || inAddress.Contains(ValueOf(choice))),
            ],
        };

        var except = shown.Except is null ? null : shown.Except with { Shown = Labelled(shown.Except.Shown) };
        return answer with { Shown = Labelled(shown) with { Except = except } };
    }

    private object ValueOf(QueryChoice choice) => Values.Exact(choice.Value!, values.Column.Type) ?? choice.Value!;
}
