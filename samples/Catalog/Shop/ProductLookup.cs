using Catalog.Data;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Shop;

/// <summary>Turns an unknown <c>product</c> into a message, so that the page only ever sees one that exists.</summary>
public sealed class ProductLookup(CatalogDb db) : QueryLookup<int, Product>
{
    protected override string NotFoundReason => "There is no such product.";

    protected override async Task<IReadOnlyDictionary<int, Product>> LoadAsync(IReadOnlyList<int> ids, CancellationToken cancellationToken) =>
        await db.Products.Where(product => ids.Contains(product.Id))
            .Include(product => product.Tags.OrderBy(tag => tag.Name))
            .Include(product => product.Features.OrderBy(feature => feature.Name))
            .AsSingleQuery()
            .ToDictionaryAsync(product => product.Id, cancellationToken);

    protected override string LabelOf(Product item) => item.Name;
}
