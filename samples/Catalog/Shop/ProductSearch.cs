using System.Linq.Expressions;
using Catalog.Data;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Shop;

public sealed record Facets(IReadOnlyList<QueryChoice> Categories, IReadOnlyList<QueryChoice> Brands, IReadOnlyList<QueryChoice> Tags);

/// <summary>Turns the state into SQL.</summary>
public sealed class ProductSearch(CatalogDb db)
{
    public Task<ResultPage> PageAsync(ProductQuery query, CancellationToken aborted)
    {
        var products = Matching(query);
        var sorted = query.Sort switch
        {
            ProductSort.PriceAsc => products.SortBy(product => product.Cents),
            ProductSort.PriceDesc => products.SortBy(product => product.Cents, descending: true),
            ProductSort.Newest => products.SortBy(product => product.Added, descending: true),
            _ => products.SortBy(product => product.Name),
        };
        return ResultPage.LoadAsync(sorted, query.Page, query.Size, aborted);
    }

    /// <summary>The rows of one of the admin's tables.</summary>
    public IOrderedQueryable<Product> Rows(TableQuery table, bool inStock)
    {
        var products = Matching(new() { Search = table.Search, Category = table.Category }).Where(product => product.InStock == inStock);
        var sorted = table.Sort.Aggregate(products.OrderBy(product => 0), (earlier, sort) => sort switch
        {
            TableSort.NameDesc => earlier.ThenByDescending(product => product.Name),
            TableSort.Price => earlier.ThenBy(product => product.Cents),
            TableSort.PriceDesc => earlier.ThenByDescending(product => product.Cents),
            TableSort.Added => earlier.ThenBy(product => product.Added),
            TableSort.AddedDesc => earlier.ThenByDescending(product => product.Added),
            _ => earlier.ThenBy(product => product.Name),
        });
        var endsDescending = table.Sort is [.., TableSort.NameDesc or TableSort.PriceDesc or TableSort.AddedDesc];
        return endsDescending ? sorted.ThenByDescending(product => product.Id) : sorted.ThenBy(product => product.Id);
    }

    /// <summary>Each facet is counted without its own filter, so that a count says what ticking that box adds.</summary>
    public async Task<Facets> FacetsAsync(ProductQuery query, CancellationToken aborted)
    {
        var untagged = Matching(query with { Tags = [] });
        var tags = untagged.Expression == db.Products.AsQueryable().Expression ? db.Tags : db.Tags.Where(tag => untagged.Select(product => product.Id).Contains(tag.ProductId));
        return new(
            await CountAsync(Matching(query with { Category = null }), product => product.Category, Enum.GetValues<Category>(), aborted),
            await CountAsync(Matching(query with { Brands = [] }), product => product.Brand, CatalogSeeder.Brands, aborted),
            await CountAsync(tags, tag => tag.Name, CatalogSeeder.Tags, aborted));
    }

    /// <summary>Values without results stay, so that the list does not jump under the pointer.</summary>
    private static async Task<List<QueryChoice>> CountAsync<TRow, TValue>(IQueryable<TRow> rows, Expression<Func<TRow, TValue>> value, IEnumerable<TValue> all, CancellationToken aborted)
        where TValue : notnull
    {
        var counts = await rows.GroupBy(value).Select(group => new { group.Key, Count = group.Count() }).ToDictionaryAsync(row => row.Key, row => row.Count, aborted);
        return [.. all.Union(counts.Keys).Select(each => new QueryChoice(each, Count: counts.GetValueOrDefault(each)))];
    }

    private IQueryable<Product> Matching(ProductQuery query)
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
