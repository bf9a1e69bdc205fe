using System.ComponentModel.DataAnnotations;

namespace Benchmarks;

public enum Sort
{
    Name,
    Price,
    Newest,
}

[QueryModel]
public sealed partial record ShopQuery
{
    /// <summary>Ten mixed pairs, spelled so that every rival can read them.</summary>
    public const string TenPairs = "?brand=Acme&brand=Northwind&inStock=true&max=250.5&min=10&page=3&q=red+lamp&since=2024-03-04&size=48&sort=price";

    [Query("q")] public string Search { get; init; } = "";
    [Query("brand")] public IReadOnlyList<string> Brands { get; init; } = [];
    public decimal? Min { get; init; }
    public decimal? Max { get; init; }
    public bool InStock { get; init; }
    public DateOnly? Since { get; init; }
    public Sort Sort { get; init; }
    [Range(1, 100)] public int Size { get; init; } = 24;
    [Query(ResetOnChange = true), Range(1, 10_000)] public int Page { get; init; } = 1;
}
