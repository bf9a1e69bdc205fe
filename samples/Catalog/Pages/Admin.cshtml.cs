using Catalog.Data;
using Catalog.Shop;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Catalog.Pages;

public sealed record ProductTable(string Title, TableQuery Query, ResultPage Rows);

/// <summary>One model twice, under two prefixes.</summary>
public sealed class AdminModel(CatalogDb db) : PageModel
{
    [BindQuery(Prefix = "stocked")]
    public TableQuery Stocked { get; set; } = new();

    [BindQuery(Prefix = "soldOut")]
    public TableQuery SoldOut { get; set; } = new(TableSort.AddedDesc);

    public ResultPage StockedRows { get; private set; } = null!;

    public ResultPage SoldOutRows { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken aborted)
    {
        StockedRows = await LoadAsync(Stocked, inStock: true, aborted);
        SoldOutRows = await LoadAsync(SoldOut, inStock: false, aborted);
        Stocked = Stocked with { Page = StockedRows.Page };
        SoldOut = SoldOut with { Page = SoldOutRows.Page };
    }

    private Task<ResultPage> LoadAsync(TableQuery table, bool inStock, CancellationToken aborted)
    {
        var products = db.Products.Where(product => product.InStock == inStock);
        var sorted = table.Sort switch
        {
            TableSort.Price or TableSort.PriceDesc => products.SortBy(product => product.Cents, table.Sort == TableSort.PriceDesc),
            TableSort.Added or TableSort.AddedDesc => products.SortBy(product => product.Added, table.Sort == TableSort.AddedDesc),
            _ => products.SortBy(product => product.Name, table.Sort == TableSort.NameDesc),
        };
        return ResultPage.LoadAsync(sorted, table.Page, size: 10, aborted);
    }
}
