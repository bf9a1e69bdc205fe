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
/// <param name="Definition">The list.</param>
/// <param name="List">The state.</param>
/// <param name="Others">
/// All conditions but the facet's own, so that a count says what choosing that value finds.
/// </param>
/// <param name="Counter">Whom to ask.</param>
internal sealed record FacetRequest(
    ListDefinition Definition, ListRequest List, IReadOnlyList<Condition> Others, ICounter Counter)
{
    /// <summary>All conditions, with the facet's own.</summary>
    public required IReadOnlyList<Condition> All { get; init; }

    /// <summary>The number of matching rows, if another facet has learned it.</summary>
    public int? Total { get; init; }

    /// <summary>What the visitor looks for among the choices.</summary>
    public IReadOnlyList<SearchTerm> Sought { get; init; } = [];

    /// <summary>Whether a value counts only on the item that the other conditions share.</summary>
    public bool SharesItems { get; init; } = true;

    public bool IsNarrowed => Others.Any(condition => condition.Narrows);

    public ValueQuestion QuestionOn(Column column) => new(column, Others)
    {
        Among = SharesItems ? [.. Others.OfType<Condition.HasItem>().Where(item => item.IsShared)] : [],
    };
}

/// <summary>What a facet shows, and the number of matching rows if it has learned that on the way.</summary>
internal sealed record FacetAnswer(FacetView Shown, int? Total = null)
{
    /// <summary>The number of rows without a value, if it has learned that too.</summary>
    public int? EmptyCount { get; init; }

    /// <summary>What is wrong with the data, which it has worked around.</summary>
    public (QueryField Key, string Message)? Fault { get; init; }
}
