using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Fixtures;

[QueryModel]
public sealed partial record BillingQuery
{
    [Query("q")] public string Search { get; init; } = "";
    [Query("")] public QueryTable Table { get; init; } = new() { Sort = ["number"] };
    [Query(ResetOthers = false)] public int? Edit { get; init; }
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;

    public static readonly QueryList<BillingQuery, Invoice> List = QueryList.For<BillingQuery, Invoice>(i => i.Id)
        .Search(q => q.Search, i => i.Customer.Name)
        .Table(q => q.Table, columns => columns
            .Add(i => i.Number)
            .Add(i => i.Issued)
            .Add(i => i.Status)
            .Add(i => i.Total, total: QueryTotal.Sum)
            .Add(i => i.Cost, format: "N0", total: QueryTotal.Greatest))
        .Page(q => q.Page, _ => 10);
}

/// <summary>A table that is changed, by a clerk in Tokyo who may not see costs.</summary>
public sealed class BillingModel(BillingData data) : PageModel
{
    private const string ViewsCookie = "views";

    [BindQuery] public BillingQuery Query { get; set; } = new();

    [BindProperty] public QuerySelection Selection { get; set; } = new();

    [FromRoute] public int Tenant { get; set; }

    public QueryResults<BillingQuery, QueryRow> Results { get; private set; } = null!;

    public QueryPairs SavedViews => QueryPairs.Read(Request.Cookies[ViewsCookie]);

    private QueryListContext Clerk => new()
    {
        TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo"),
        DeniedColumns = User.IsInRole("Manager") ? [] : ["cost"],
    };

    public async Task OnGetAsync()
    {
        await using var db = data.Open(Tenant);
        Results = await BillingQuery.List.LoadTableAsync(db.Invoices, Query, Clerk);
        Query = Results.Query;
    }

    public async Task<IActionResult> OnPostDeleteAsync()
    {
        await using var db = data.Open(Tenant);
        var selected = await BillingQuery.List.SelectAsync(db.Invoices, Query, Selection, Clerk);
        TempData["Message"] = selected.IsAsSeen
            ? $"Deleted {await selected.Rows.ExecuteDeleteAsync()}."
            : "The list has changed, so nothing was deleted. Select again.";
        return this.RedirectToQuery(Query);
    }

    public async Task<IActionResult> OnPostNumberAsync(string? number)
    {
        await using var db = data.Open(Tenant);
        await db.Invoices.Where(invoice => invoice.Id == Query.Edit)
            .ExecuteUpdateAsync(set => set.SetProperty(invoice => invoice.Number, number ?? ""));
        return this.RedirectToQuery(Query with { Edit = null });
    }

    public IActionResult OnPostView(string name)
    {
        var view = (Query with { Page = 1, Edit = null }).ToQueryString();
        Response.Cookies.Append(ViewsCookie, SavedViews.With(name, view).ToQueryString());
        return this.RedirectToQuery(Query);
    }
}
