using Catalog.Data;
using Catalog.Hosting;
using Catalog.Shop;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.OutputCaching;

namespace Catalog.Pages;

[OutputCache(PolicyName = Deployment.CachePolicy)]
public sealed class IndexModel(CatalogDb db, QueryListContext lists, ProductLookup products, Favourites favourites)
    : PageModel
{
    [BindQuery]
    public ProductQuery Query { get; set; } = new();

    public QueryResults<ProductQuery, ProductSummary> Results { get; private set; } = null!;

    /// <summary>The product in the dialog.</summary>
    public Product? Opened { get; private set; }

    public async Task OnGetAsync(CancellationToken aborted)
    {
        Results = await ProductLists.Shop.LoadAsync(db.Products, Query, lists, ProductSummary.Of, aborted);
        Opened = Query.Product is { } id ? await products.FindAsync(id, aborted) : null;

        // The address follows, so a page past the end becomes the last one there too.
        Query = Results.Query;
    }

    public IActionResult OnPostFavourite([FromForm] int id)
    {
        TempData["Message"] = favourites.Toggle(id);
        return this.RedirectToQuery(Query);
    }
}
