using System.Linq.Expressions;
using Catalog.Data;

namespace Catalog.Shop;

public sealed record ProductSummary(int Id, string Name, string Brand, Category Category, decimal Price, bool InStock, DateOnly Added)
{
    public static Expression<Func<Product, ProductSummary>> Of { get; } =
        product => new(product.Id, product.Name, product.Brand, product.Category, Dollars(product.Cents), product.InStock, product.Added);

    private static decimal Dollars(long cents) => cents / 100m;
}

/// <summary>One page of products, as the API gives it.</summary>
public sealed record ResultPage(int Total, int Page, int Pages, IReadOnlyList<ProductSummary> Items)
{
    public static ResultPage Of(QueryResults<ProductQuery, ProductSummary> results) =>
        new(results.Total!.Value, results.Query.Page, results.PageCount!.Value, results.Items);
}
