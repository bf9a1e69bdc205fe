using System.Linq.Expressions;
using Catalog.Data;
using Catalog.Shop;
using Microsoft.EntityFrameworkCore;

namespace Benchmarks;

/// <summary>The rival: the five queries of the Catalog of 1.0.0.</summary>
internal static class HandWritten
{
    public static async Task LoadAsync(CatalogDb db, ProductQuery query)
    {
        var products = Matching(db, query);
        var sorted = query.Sort switch
        {
            ProductSort.PriceAsc => products.OrderBy(product => product.Cents).ThenBy(product => product.Id),
            ProductSort.PriceDesc => products.OrderByDescending(product => product.Cents).ThenByDescending(product => product.Id),
            ProductSort.Newest => products.OrderByDescending(product => product.Added).ThenByDescending(product => product.Id),
            _ => products.OrderBy(product => product.Name).ThenBy(product => product.Id),
        };
        var total = await sorted.CountAsync();
        var page = Math.Min(query.Page, Math.Max(1, (total + query.Size - 1) / query.Size));
        await sorted.Skip((page - 1) * query.Size).Take(query.Size).Select(ProductSummary.Of).ToListAsync();

        var untagged = Matching(db, query with { Tags = [] });
        var tags = untagged.Expression == db.Products.AsQueryable().Expression ? db.Tags : db.Tags.Where(tag => untagged.Select(product => product.Id).Contains(tag.ProductId));
        await CountAsync(Matching(db, query with { Category = null }), product => product.Category);
        await CountAsync(Matching(db, query with { Brands = [] }), product => product.Brand);
        await CountAsync(tags, tag => tag.Name);
    }

    private static async Task CountAsync<TRow, TValue>(IQueryable<TRow> rows, Expression<Func<TRow, TValue>> value) =>
        await rows.GroupBy(value).Select(group => new { group.Key, Count = group.Count() }).ToListAsync();

    private static IQueryable<Product> WhereIf(this IQueryable<Product> products, bool applies, Expression<Func<Product, bool>> condition) =>
        applies ? products.Where(condition) : products;

    private static IQueryable<Product> Matching(CatalogDb db, ProductQuery query)
    {
        var min = query.Min is { } low ? (long?)decimal.Ceiling(low * 100) : null;
        var max = (long?)(query.Max * 100);
        var tagged = db.Tags.Where(tag => query.Tags.Contains(tag.Name)).Select(tag => tag.ProductId);
        var products = db.Products.AsQueryable()
            .WhereIf(query.Category is not null, product => product.Category == query.Category)
            .WhereIf(query.Brands.Count > 0, product => query.Brands.Contains(product.Brand))
            .WhereIf(query.Tags.Count > 0, product => tagged.Contains(product.Id))
            .WhereIf(min is not null, product => product.Cents >= min)
            .WhereIf(max is not null, product => product.Cents <= max)
            .WhereIf(query.InStock, product => product.InStock)
            .WhereIf(query.Since is not null, product => product.Added >= query.Since);

        // Contains, unlike a LIKE pattern, takes % and _ as text.
        return query.Search.ToUpperInvariant().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries).Distinct()
            .Aggregate(products, (found, word) => found.Where(product => product.SearchText.Contains(word)));
    }
}
