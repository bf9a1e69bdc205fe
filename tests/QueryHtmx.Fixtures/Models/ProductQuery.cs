using System.ComponentModel.DataAnnotations;

namespace Fixtures;

[QueryModel]
public sealed partial record ProductQuery
{
    [Query("q")] public string Search { get; init; } = "";
    [Query("brand")] public IReadOnlyList<string> Brands { get; init; } = [];
    public decimal? Max { get; init; }
    public bool InStock { get; init; }
    public ProductSort Sort { get; init; }
    [Query(ResetOnChange = true), Range(1, 10_000)] public int Page { get; init; } = 1;
}

public enum ProductSort { Name, PriceAsc, PriceDesc }
