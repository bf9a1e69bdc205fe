using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel(Page = "/Guests/Place")]
public sealed partial record PlaceRoute([Query(InPath = true)] int Id, [Query("list")] SceneQuery List, string Zone = "");

/// <summary>A page with panes that scroll, links in SVG, and links that hold a shallow key.</summary>
public sealed class PlacesModel : PageModel
{
    [BindQuery] public SceneQuery Query { get; set; } = new();
}
