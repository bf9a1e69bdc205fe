namespace Catalog.Shop;

/// <summary>A product's own page. It holds the shop's keys too, so that the way back keeps them.</summary>
[QueryModel(Page = "/Product")]
public sealed partial record ProductRoute([Query(InPath = true)] int Id, [Query("")] ProductQuery Shop);
