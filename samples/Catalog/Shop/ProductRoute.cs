namespace Catalog.Shop;

/// <summary>A product's own page. It holds the keys of the list that it was opened from, so that the way back keeps them.</summary>
[QueryModel(Page = "/Product")]
public sealed partial record ProductRoute([Query(InPath = true)] int Id, [Query("")] ProductQuery Shop, AdminRoute? Admin = null);

/// <summary>The admin's two tables, for links from other pages.</summary>
[QueryModel(Page = "/Admin")]
public sealed partial record AdminRoute
{
    public TableQuery Stocked { get; init; } = new();

    public TableQuery SoldOut { get; init; } = new() { Sort = [TableSort.AddedDesc] };
}
