namespace QueryHtmx;

/// <summary>A filter that also tells the visitor what there is to choose. Each kind is one class.</summary>
/// <param name="path">The key's property.</param>
/// <param name="filter">What the key does to the rows.</param>
internal abstract class Facet(string path, Filter filter)
{
    public string Path => path;

    public Filter Filter => filter;

    public abstract Task<FacetAnswer> AnswerAsync(FacetRequest request);
}

/// <summary>What a facet is answered from.</summary>
/// <param name="List">The state.</param>
/// <param name="Others">
/// All conditions but the facet's own, so that a count says what choosing that value finds.
/// </param>
/// <param name="Counter">Whom to ask.</param>
internal sealed record FacetRequest(ListRequest List, IReadOnlyList<Condition> Others, ICounter Counter)
{
    public bool IsNarrowed => Others.Any(condition => condition.Narrows);
}

/// <summary>A facet's choices or bounds, and the number of matching rows if it has learned that on the way.</summary>
internal sealed record FacetAnswer(object Shown, int? Total = null);
