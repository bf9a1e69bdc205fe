using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

public sealed record FormPart(LabQuery Query, string Control, bool IsDisabled = false, string? Form = null);

[QueryModel]
public sealed partial record DeskQuery(
    [Query(InPath = true)] string? Owner = null,
    string Q = "",
    [Query(ResetOnChange = true)] int Page = 1);

/// <summary>A page with no token and no cache settings of its own, for tests to put behind each cache.</summary>
public class SharedModel : PageModel
{
    [BindQuery] public DeskQuery Query { get; set; } = new();
}

[IgnoreAntiforgeryToken]
public sealed class DeskModel : SharedModel
{
    public IActionResult OnPostShow() => Page();

    public IActionResult OnPostStart() => RedirectToPage();

    public IActionResult OnPostAdvance()
    {
        TempData["Message"] = "Moved on.";
        return this.RedirectToQuery(Query with { Page = Query.Page + 1 });
    }

    public IActionResult OnPostSave()
    {
        TempData["Message"] = "Saved.";
        return this.RedirectToQuery(Query);
    }
}
