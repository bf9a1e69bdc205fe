using System.ComponentModel.DataAnnotations;

namespace Catalog.Shop;

/// <summary>The order and page of one table.</summary>
[QueryModel]
public sealed partial record TableQuery(TableSort Sort = TableSort.Name, [Query(ResetOnChange = true), Range(1, 1_000_000)] int Page = 1);

public enum TableSort
{
    Name,
    NameDesc,
    Price,
    PriceDesc,
    Added,
    AddedDesc,
}
