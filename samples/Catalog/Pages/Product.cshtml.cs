using Catalog.Data;
using Catalog.Shop;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Catalog.Pages;

public sealed class ProductModel(ProductLookup products, Favourites favourites) : PageModel
{
    [BindQuery]
    public ProductRoute Route { get; set; } = new(0, new());

    public Product Product { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync(CancellationToken aborted)
    {
        if (await products.FindAsync(Route.Id, aborted) is not { } product)
        {
            return NotFound();
        }

        Product = product;
        return Page();
    }

    public IActionResult OnPostFavourite()
    {
        TempData["Message"] = favourites.Toggle(Route.Id);
        return this.RedirectToQuery(Route);
    }
}
