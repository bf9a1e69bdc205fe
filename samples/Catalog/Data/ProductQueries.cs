using System.Linq.Expressions;

namespace Catalog.Data;

public static class ProductQueries
{
    public static IQueryable<Product> WhereIf(this IQueryable<Product> products, bool applies, Expression<Func<Product, bool>> condition) =>
        applies ? products.Where(condition) : products;

    /// <summary>The id breaks ties, so that no product is on two pages.</summary>
    public static IOrderedQueryable<Product> SortBy<TKey>(this IQueryable<Product> products, Expression<Func<Product, TKey>> key, bool descending = false) =>
        descending ? products.OrderByDescending(key).ThenByDescending(product => product.Id) : products.OrderBy(key).ThenBy(product => product.Id);
}
