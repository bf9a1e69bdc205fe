using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel]
public sealed partial record SceneQuery
{
    [Query(Debounce = 0)] public string Q { get; init; } = "";
    public bool InStock { get; init; }
    public IReadOnlyList<string> Tags { get; init; } = [];
    public string Kind { get; init; } = "";
    [Query(Shallow = true)] public Tab Tab { get; init; }
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
}

[IgnoreAntiforgeryToken]
public sealed class SceneModel : PageModel
{
    [BindQuery] public SceneQuery Query { get; set; } = new();

    public Scene Scene => Scene.At((string)RouteData.Values["id"]!);

    public bool IsStep => Request.Headers.ContainsKey("Query-Request");

    public IActionResult OnGet() => Scene.OnGet(this) ?? Page();

    public IActionResult OnPost() => Scene.OnPost(this) ?? Page();

    /// <summary>A partial view of the handler's own.</summary>
    public IActionResult Html(string html) => Partial("_Html", html);

    /// <summary>Sets response headers, and gives null for the page.</summary>
    public IActionResult? With(params (string Name, string Value)[] headers)
    {
        foreach (var (name, value) in IsStep ? headers : [])
        {
            Response.Headers[name] = value;
        }

        return null;
    }
}
