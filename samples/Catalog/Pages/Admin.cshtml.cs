using Catalog.Shop;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Pages;

public sealed record ProductTable(string Title, bool InStock, TableQuery Query, ResultPage Rows, int[] Selected);

/// <summary>One model twice, under two prefixes.</summary>
public sealed class AdminModel(ProductSearch search, Favourites favourites) : PageModel
{
    private const int PageSize = 10;

    [BindQuery(Prefix = "stocked")]
    public TableQuery Stocked { get; set; } = new();

    [BindQuery(Prefix = "soldOut")]
    public TableQuery SoldOut { get; set; } = new() { Sort = [TableSort.AddedDesc] };

    [BindProperty]
    public int[] Selected { get; set; } = [];

    public ResultPage StockedRows { get; private set; } = null!;

    public ResultPage SoldOutRows { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken aborted)
    {
        StockedRows = await ResultPage.LoadAsync(search.Rows(Stocked, inStock: true), Stocked.Page, PageSize, aborted);
        SoldOutRows = await ResultPage.LoadAsync(search.Rows(SoldOut, inStock: false), SoldOut.Page, PageSize, aborted);
        Stocked = Stocked with { Page = StockedRows.Page };
        SoldOut = SoldOut with { Page = SoldOutRows.Page };
    }

    public IActionResult OnGetCsv(bool inStock)
    {
        var rows = search.Rows(inStock ? Stocked : SoldOut, inStock).Select(ProductSummary.Of);
        return new CsvResult<ProductSummary>(rows.AsAsyncEnumerable(), inStock ? "in-stock.csv" : "sold-out.csv");
    }

    public IActionResult OnPostFavourite()
    {
        favourites.Add(Selected);
        TempData["Message"] = Selected is [] ? "Tick some products first." : $"Added {Formats.Products(Selected.Length)} to your favourites.";
        return this.RedirectToQuery(Stocked);
    }
}
