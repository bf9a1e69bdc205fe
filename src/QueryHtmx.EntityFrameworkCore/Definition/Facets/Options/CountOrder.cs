namespace QueryHtmx;

/// <summary>Lists another facet's choices from the most frequent down. Those that tie stay in their order.</summary>
internal sealed class CountOrder(Facet inner) : Facet(inner.Path, inner.Filter)
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var answer = await inner.AnswerAsync(request);
        var choices = answer.Shown.Choices.OrderByDescending(choice => choice.Count);
        return answer with { Shown = answer.Shown with { Choices = [.. choices], IsByLabel = false } };
    }
}
