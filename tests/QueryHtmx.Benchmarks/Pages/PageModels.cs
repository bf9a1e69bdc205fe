using Htmx;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Benchmarks;

public sealed record Row(int Id, string Name, string Brand, decimal Price)
{
    public static IReadOnlyList<Row> Page { get; } = [.. Enumerable.Range(1, 24).Select(id => new Row(id, $"Handmade lamp {id}", "Smith & Co", 10 + (id * 2.5m)))];
}

public sealed class TypedModel : PageModel
{
    [BindQuery] public ShopQuery Query { get; set; } = new();
}

/// <summary>The browser benchmark's page for hand-written htmx, Turbo and whole loads.</summary>
public sealed class RivalModel : PageModel
{
    public ShopQuery Query { get; private set; } = null!;

    public void OnGet()
    {
        Query = HandWritten.Read(Request.QueryString.Value ?? "");
        Response.Headers.Vary = "HX-Request, HX-History-Restore-Request";
    }
}

/// <summary>The same page as a careful developer writes it without the library, with the fast reader and writer.</summary>
public sealed class HandWrittenModel : PageModel
{
    public ShopQuery Query { get; private set; } = null!;

    public IActionResult OnGet()
    {
        Query = HandWritten.Read(Request.QueryString.Value ?? "");
        Response.Headers.Vary = "HX-Request";
        if (!Request.IsHtmx())
        {
            return Page();
        }

        Response.Htmx(headers => headers.PushUrl(Request.Path + HandWritten.Write(Query)));
        return Partial("_HandWritten", Query);
    }
}
