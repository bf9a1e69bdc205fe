using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

public enum OrderSort
{
    Id,
    IdDesc,
    Group,
    GroupDesc,
}

[QueryModel]
public sealed partial record OrderQuery
{
    [Query(Debounce = 0)] public string Q { get; init; } = "";
    public string Note { get; init; } = "";
    public IReadOnlyList<string> Tags { get; init; } = [];
    public Color? Color { get; init; }
    public bool Paid { get; init; }
    public string Country { get; init; } = "";
    [Query(ResetOn = nameof(Country))] public string City { get; init; } = "";
    [Query(ResetOn = nameof(City))] public string Street { get; init; } = "";
    public IReadOnlyList<OrderSort> Sort { get; init; } = [OrderSort.Id];
    [Query(Shallow = true)] public Tab Tab { get; init; }
    [Query(ResetOnChange = true), Range(1, 50)] public int Count { get; init; } = 20;
}

/// <summary>A back-office list. Its variant, in the path, adds a timer or the like.</summary>
[IgnoreAntiforgeryToken]
public sealed class OrdersModel(Runs runs) : PageModel
{
    public const int Total = 70;

    [BindQuery] public OrderQuery Query { get; set; } = new();

    [BindProperty] public int[] Selected { get; set; } = [];

    public string Variant => RouteData.Values["variant"] as string ?? "";

    /// <summary>How often this visitor has had the page rendered.</summary>
    public int Renderings => runs.Count("orders " + Request.Cookies["visitor"]);

    public IEnumerable<int> Rows => (Query.Sort is [OrderSort.IdDesc, ..] ? Enumerable.Range(1, Total).Reverse() : Enumerable.Range(1, Total)).Take(Query.Count);

    public IActionResult OnGetCsv() => Content($"{runs.Count("csv " + Request.Cookies["visitor"])} {Query.ToQueryString()} {Request.Query["ref"]}");

    public IActionResult OnGetPanel() => Content(Query.ToQueryString());

    public async Task<IActionResult> OnGetStreamAsync()
    {
        await Response.WriteAsync(Query.ToQueryString());
        return new EmptyResult();
    }

    public IActionResult OnPostShip()
    {
        TempData["Message"] = $"Shipped {string.Join(' ', Selected)} at {Query.ToQueryString()}";
        return this.RedirectToQuery(Query);
    }

    public IActionResult OnPostFile() => File([0xFF, .. Selected.Select(id => (byte)id)], "application/octet-stream", "Aufträge 1.bin");

    public IActionResult OnPostCheck() => Page();

    public IActionResult OnPostPing()
    {
        Response.RefreshQuery();
        return new NoContentResult();
    }
}

[QueryModel]
public sealed partial record RememberedQuery(string Q = "", [Range(1, 100)] int? Size = null);

/// <summary>The recipes for what outlasts a visit.</summary>
public sealed class RememberingModel : PageModel
{
    [BindQuery] public RememberedQuery Query { get; set; } = new();

    public Dictionary<string, string> SavedViews { get; } = new() { ["Lamps"] = new RememberedQuery("lamp", 5).ToQueryString() };

    public void OnGet()
    {
        var remembered = int.TryParse(Request.Cookies["size"], CultureInfo.InvariantCulture, out var size) ? Math.Clamp(size, 1, 100) : 25;
        Query = Query with { Size = Query.Size ?? remembered };
        Response.Cookies.Append("size", $"{Query.Size}");

        Response.Cookies.Append("filters", Query.ToQueryString());
    }

    public IActionResult OnGetResume() => this.RedirectToQuery(RememberedQuery.Read(Request.Cookies["filters"]).Value);
}
