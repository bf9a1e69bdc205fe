namespace QueryHtmx;

/// <summary>Adds a counted choice for the rows that have no value.</summary>
internal sealed class NoneFacet(Facet inner, OrEmptyFilter filter) : Facet(inner.Path, filter)
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var answer = await inner.AnswerAsync(request);
        var where = filter.Narrows ? request.All : request.Others;
        var count = answer.EmptyCount
            ?? await request.Counter.CountAsync([.. where, request.Definition.Share(filter.IsEmpty)]);
        var none = new FacetView([new(true, Count: count)]) { Shape = FacetShape.Switch };
        return new(
            answer.Shown with { None = new(filter.Key, none) }, filter.IsOnIn(request.List) ? null : answer.Total);
    }
}
