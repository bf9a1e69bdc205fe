using Catalog.Data;

namespace Catalog.Shop;

/// <summary>How each state becomes SQL.</summary>
public static class ProductLists
{
    private const int TableSize = 10;

    public static QueryList<ProductQuery, Product> Basic { get; } = QueryList.For<ProductQuery, Product>(key: product => product.Id)
        .SearchFolded(query => query.Search, product => product.SearchText)
        .Facet(query => query.Category, product => product.Category)
        .Facet(query => query.Brands, product => product.Brand, CatalogSeeder.Brands)
        .Facet(query => query.Tags, product => product.Tags.Select(tag => tag.Name), CatalogSeeder.Tags)
        .AtLeast(query => query.Min * 100, product => product.Cents)
        .AtMost(query => query.Max * 100, product => product.Cents)
        .AtLeast(query => query.Since, product => product.Added)
        .When(query => query.InStock, product => product.InStock)
        .Sort(
            query => query.Sort,
            (ProductSort.Name, by => by.Ascending(product => product.Name)),
            (ProductSort.PriceAsc, by => by.Ascending(product => product.Cents)),
            (ProductSort.PriceDesc, by => by.Descending(product => product.Cents)),
            (ProductSort.Newest, by => by.Descending(product => product.Added)),
            (ProductSort.Relevance, by => by.Relevance().Ascending(product => product.Name)))
        .Page(query => query.Page, query => query.Size);

    public static QueryList<ProductQuery, Product> Shop { get; } = Basic
        .Tree(
            query => query.Aisles,
            product => product.Placement!.AisleId,
            id: (Aisle aisle) => aisle.Id,
            parent: aisle => aisle.ParentId,
            label: aisle => aisle.Name)
        .Buckets(query => query.Bands, product => product.Cents, [0, 2_500, 10_000, 25_000], Formats.Band)
        .Attributes(query => query.Features, product => product.Features, each => each.Name, each => each.Value);

    public static QueryList<ProductQuery, Product> Api { get; } = Shop.WithoutFacets();

    public static QueryList<TableQuery, Product> Table { get; } = QueryList.For<TableQuery, Product>(key: product => product.Id)
        .SearchFolded(query => query.Search, product => product.SearchText)
        .Equal(query => query.Category, product => product.Category)
        .Sort(
            query => query.Sort,
            (TableSort.Name, by => by.Ascending(product => product.Name)),
            (TableSort.NameDesc, by => by.Descending(product => product.Name)),
            (TableSort.Price, by => by.Ascending(product => product.Cents)),
            (TableSort.PriceDesc, by => by.Descending(product => product.Cents)),
            (TableSort.Added, by => by.Ascending(product => product.Added)),
            (TableSort.AddedDesc, by => by.Descending(product => product.Added)))
        .Page(query => query.Page, _ => TableSize);
}
