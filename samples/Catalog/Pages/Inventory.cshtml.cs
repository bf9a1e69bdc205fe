using Catalog.Data;
using Catalog.Shop;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Catalog.Pages;

public sealed class InventoryModel(CatalogDb db, QueryListContext lists) : PageModel
{
    [BindQuery]
    public InventoryQuery Query { get; set; } = new();

    [BindProperty]
    public QuerySelection Selection { get; set; } = new();

    public QueryResults<InventoryQuery, QueryRow> Results { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken aborted)
    {
        Results = await InventoryQuery.List.LoadTableAsync(db.Products, Query, lists, aborted);
        Query = Results.Query;
    }

    public async Task<IActionResult> OnPostAsync(QueryExportFormat format)
    {
        var export = await InventoryQuery.List.ExportAsync(db.Products, Query, format, "inventory", Selection, lists);
        if (export.Refusal is not null)
        {
            TempData["Message"] = export.Refusal;
            return this.RedirectToQuery(Query);
        }

        return export;
    }
}
