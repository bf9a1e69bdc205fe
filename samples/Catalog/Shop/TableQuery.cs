using System.ComponentModel.DataAnnotations;
using Catalog.Data;

namespace Catalog.Shop;

/// <summary>The filters, order and page of one table.</summary>
[QueryModel]
public sealed partial record TableQuery
{
    [Query("q", Trim = true), StringLength(200), StorableText]
    public string Search { get; init; } = "";

    public Category? Category { get; init; }

    [Query(List = QueryListStyle.Comma), MaxLength(3)]
    public IReadOnlyList<TableSort> Sort { get; init; } = [TableSort.Name];

    [Query(ResetOnChange = true), Range(1, 1_000_000)]
    public int Page { get; init; } = 1;
}

public enum TableSort
{
    Name,
    NameDesc,
    Price,
    PriceDesc,
    Added,
    AddedDesc,
}
