using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel]
public sealed partial record LedgerQuery
{
    [Query("q")] public string Search { get; init; } = "";
    [Query("brand")] public IReadOnlyList<string> Brands { get; init; } = [];
    public string Maker { get; init; } = "";
    public QueryRange<int> Price { get; init; }
    public IReadOnlyDictionary<string, string[]> Attr { get; init; } = new Dictionary<string, string[]>();
    public ProductSort Sort { get; init; }
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
}

/// <summary>A page that browsers may cache, over data that a visitor's other tab can change or lock.</summary>
public sealed class LedgerModel(Runs runs) : PageModel
{
    [BindQuery] public LedgerQuery Query { get; set; } = new();

    public string View { get; private set; } = "Current";

    public int Entries => runs["entries " + Visitor];

    private string? Visitor => Request.Cookies["visitor"];

    public IActionResult OnGet() => runs["locked " + Visitor] > 0 ? Redirect("/plain/login") : Page();

    public void OnGetArchive() => View = "Archive";

    public IActionResult OnGetLook(string? word) => Content($"{word} at {Query.ToQueryString()}");

    public IActionResult OnGetAdd() => Content($"{runs.Count("entries " + Visitor)}");

    public IActionResult OnGetLock() => Content($"{runs.Count("locked " + Visitor)}");
}
