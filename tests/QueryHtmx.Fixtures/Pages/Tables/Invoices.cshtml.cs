using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel]
public sealed partial record InvoiceQuery([Query("")] QueryTable Table, [Query(ResetOnChange = true)] int Page = 1)
{
    public static readonly QueryList<InvoiceQuery, Invoice> List = QueryList.For<InvoiceQuery, Invoice>(i => i.Id)
        .Table(q => q.Table, columns => columns
            .Add(i => i.Number).Add(i => i.Customer.Name).Add(i => i.Store!.Name, formerNames: ["shop"])
            .Add(i => i.Status).Add(i => i.Issued).Add(i => i.Due).Add(i => i.IsMailed, hidden: true)
            .Add(i => i.Lines.Count, hidden: true).Add(i => i.Total, total: QueryTotal.Sum)
            .Add("margin", i => i.Total - i.Cost, total: QueryTotal.Average))
        .Page(q => q.Page, _ => 10);
}

public sealed class InvoicesModel(BillingDb db) : PageModel
{
    [BindQuery] public InvoiceQuery Query { get; set; } = new(new());
    [BindProperty] public QuerySelection Selection { get; set; } = new();
    public QueryResults<InvoiceQuery, QueryRow> Results { get; private set; } = null!;

    public async Task OnGetAsync() => Query = (Results = await InvoiceQuery.List.LoadTableAsync(db.Invoices, Query)).Query;

    public async Task<IActionResult> OnPostAsync(QueryExportFormat format) =>
        await InvoiceQuery.List.ExportAsync(db.Invoices, Query, format, "invoices", Selection);
}
