using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel]
public sealed partial record WidgetQuery
{
    public bool Notice { get; init; }
    public bool Export { get; init; }
    [Query(Shallow = true, History = QueryHistory.Push, Debounce = 0)] public string Mark { get; init; } = "";
    [Query(Throttle = 777)] public string Paced { get; init; } = "";
}

/// <summary>A page whose region holds things of the app's own.</summary>
public sealed class WidgetsModel : PageModel
{
    [BindQuery] public WidgetQuery Query { get; set; } = new();

    public string Added { get; private set; } = "";

    public IActionResult OnGet() => Query.Export ? File("id,name"u8.ToArray(), "text/csv", "export.csv") : Page();

    public void OnPost(string title) => Added = title;
}
