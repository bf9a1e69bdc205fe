using Catalog.Data;
using Catalog.Shop;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Pages;

public sealed record ProductTable(
    string Title, bool InStock, TableQuery Query, QueryResults<TableQuery, ProductSummary> Rows, int[] Selected, AdminRoute WayBack);

/// <summary>One model twice, under two prefixes.</summary>
public sealed class AdminModel(CatalogDb db, Favourites favourites) : PageModel
{
    [BindQuery(Prefix = "stocked")]
    public TableQuery Stocked { get; set; } = new();

    [BindQuery(Prefix = "soldOut")]
    public TableQuery SoldOut { get; set; } = new AdminRoute().SoldOut;

    [BindProperty]
    public int[] Selected { get; set; } = [];

    public QueryResults<TableQuery, ProductSummary> StockedRows { get; private set; } = null!;

    public QueryResults<TableQuery, ProductSummary> SoldOutRows { get; private set; } = null!;

    public AdminRoute Route => new() { Stocked = Stocked, SoldOut = SoldOut };

    public async Task OnGetAsync(CancellationToken aborted)
    {
        StockedRows = await ProductLists.Table.LoadAsync(Products(inStock: true), Stocked, ProductSummary.Of, aborted);
        SoldOutRows = await ProductLists.Table.LoadAsync(Products(inStock: false), SoldOut, ProductSummary.Of, aborted);
        (Stocked, SoldOut) = (StockedRows.Query, SoldOutRows.Query);
    }

    public IActionResult OnGetCsv(bool inStock)
    {
        var rows = ProductLists.Table.Apply(Products(inStock), inStock ? Stocked : SoldOut).Select(ProductSummary.Of);
        return new CsvResult<ProductSummary>(rows.AsAsyncEnumerable(), inStock ? "in-stock.csv" : "sold-out.csv");
    }

    public IActionResult OnPostFavourite()
    {
        TempData["Message"] = Selected is [] ? "Tick some products first." : favourites.Add(Selected);
        return this.RedirectToQuery(Stocked);
    }

    private IQueryable<Product> Products(bool inStock) => db.Products.Where(product => product.InStock == inStock);
}
