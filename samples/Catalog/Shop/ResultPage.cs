using System.Linq.Expressions;
using Catalog.Data;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Shop;

public sealed record ProductSummary(int Id, string Name, string Brand, Category Category, decimal Price, bool InStock, DateOnly Added)
{
    public static Expression<Func<Product, ProductSummary>> Of { get; } =
        product => new(product.Id, product.Name, product.Brand, product.Category, Dollars(product.Cents), product.InStock, product.Added);

    private static decimal Dollars(long cents) => cents / 100m;
}

/// <summary>One page of products. A page past the end becomes the last one.</summary>
public sealed record ResultPage(int Total, int Page, int Pages, IReadOnlyList<ProductSummary> Items)
{
    public static async Task<ResultPage> LoadAsync(IOrderedQueryable<Product> products, int page, int size, CancellationToken aborted)
    {
        var total = await products.CountAsync(aborted);
        var pages = Math.Max(1, (total + size - 1) / size);
        page = Math.Min(page, pages);
        var items = await products.Skip((page - 1) * size).Take(size).Select(ProductSummary.Of).ToListAsync(aborted);
        return new(total, page, pages, items);
    }
}
