using System.ComponentModel.DataAnnotations;
using Catalog.Data;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Shop;

/// <summary>Turns an unknown <c>product</c> into a message, so that the page only ever sees one that exists.</summary>
public sealed class ProductExists(CatalogDb db) : IQueryValidator<ProductQuery>
{
    public async ValueTask<IEnumerable<ValidationResult>> ValidateAsync(ProductQuery query, CancellationToken cancellationToken) =>
        query.Product is not { } id || await db.Products.AnyAsync(product => product.Id == id, cancellationToken)
            ? []
            : [new ValidationResult("There is no such product.", [nameof(query.Product)])];
}
