using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel]
public sealed partial record ShowroomQuery
{
    [Query("q")] public string Search { get; init; } = "";
    public bool InStock { get; init; }
    public bool Sale { get; init; }
    public bool Fresh { get; init; }
    public bool Rare { get; init; }
    public Color? Color { get; init; }
    public string Country { get; init; } = "";
    [Query("brand")] public IReadOnlyList<string> Brands { get; init; } = [];
    public DateOnly? Since { get; init; }
    public DateOnly? Until { get; init; }
    public string Note { get; init; } = "";
    public string Size { get; init; } = "";
    public string Maker { get; init; } = "";
    public DateOnly? From { get; init; }
    public DateOnly? To { get; init; }
    [Range(0, 100)] public int Min { get; init; }
    [Range(0, 100)] public int Max { get; init; } = 100;
    public string Code { get; init; } = "";
    [Query(Shallow = true)] public Tab Tab { get; init; }
    [Query(ResetOthers = false)] public int? Item { get; init; }
    [Query(ResetOnChange = true), Range(1, 1000)] public int Page { get; init; } = 1;
}

/// <summary>A page with real widgets, a frame, a lazy panel, posts, a shallow key and a dialog.</summary>
public sealed class ShowroomModel(Runs runs) : PageModel
{
    [BindQuery] public ShowroomQuery Query { get; set; } = new();

    /// <summary>Without keep, each widget stands in hx-preserve.</summary>
    public bool Keeps => RouteData.Values["variant"] is not "plain";

    /// <summary>Whether instant, prefetch and view transitions are on.</summary>
    public bool IsInstant => RouteData.Values["variant"] is "instant";

    public int Likes => runs[Visitor];

    private string Visitor => "likes " + Request.Cookies["visitor"];

    public IActionResult OnGetPanel() => Content($"Panel for page {Query.Page}, with {Likes} likes", "text/html");

    public void OnPostLike() => runs.Count(Visitor);

    public IActionResult OnPostLikeAndRedirect()
    {
        runs.Count(Visitor);
        return this.RedirectToQuery(Query);
    }
}
