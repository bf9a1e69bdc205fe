namespace QueryHtmx;

/// <summary>A facet whose every tick narrows the list, so that its own condition holds in its counts.</summary>
internal sealed class AllOfFacet(Facet inner, AllOfFilter filter) : Facet(inner.Path, filter)
{
    public override Task<FacetAnswer> AnswerAsync(FacetRequest request) =>
        inner.AnswerAsync(request with { Others = request.All, SharesItems = false });
}
