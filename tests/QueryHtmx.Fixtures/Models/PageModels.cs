using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.OutputCaching;

namespace Fixtures;

public class ProductsModel : PageModel
{
    [BindQuery] public ProductQuery Query { get; set; } = new();

    public ProductQuery NotBound { get; set; } = new();

    public string[] Brands { get; } = ["Acme", "Smith, Jones & Co"];
}

public sealed class LabModel : PageModel
{
    public const int Pages = 20;

    [BindQuery] public LabQuery Query { get; set; } = new();

    public string Saved { get; private set; } = "";

    public IActionResult OnGet()
    {
        Query = Query with { Page = Math.Min(Query.Page, Query.Search == "no pages" ? 0 : Pages) };
        if (Query.Search == "trigger")
        {
            Response.Headers["HX-Trigger"] = "greeted";
        }

        return Query.Search == "missing" ? NotFound("No such thing") : Query.Search == "gone" ? NotFound() : Page();
    }

    public IActionResult OnGetEcho() => Content($"echo {Query.Search}");

    public void OnPostSave() => Saved = $"{Query.ToQueryString()} valid={ModelState.IsValid}";

    public IActionResult OnPostRedirect() => this.RedirectToQuery(Query);

    public IActionResult OnPostAdvance() => this.RedirectToQuery(Query with { Page = Query.Page + 1 });

    public IActionResult OnPostLeave() => this.RedirectToQuery(new FileRoute("ann"));

    public IActionResult OnPutEcho() => Content(Query.ToQueryString());
}

public sealed class TwiceModel : PageModel
{
    [BindQuery(Prefix = "users")] public ProductQuery Users { get; set; } = new();
    [BindQuery(Prefix = "orders")] public ProductQuery Orders { get; set; } = new() { Sort = ProductSort.PriceDesc };
    [BindQuery(ReadOnly = true)] public TrackingQuery Tracking { get; set; } = new();

    public void OnGet() => Tracking = Tracking with { Visit = Tracking.Visit + 1 };
}

public sealed class ClashModel : ProductsModel
{
    [BindQuery] public ProductQuery Other { get; set; } = new();
}

public sealed class OwnModel : ProductsModel
{
    public IActionResult OnGet() => Request.IsQueryPartial() ? Partial("_Results", Query) : Page();
}

public sealed class StrictModel : PageModel
{
    public string Text { get; private set; } = "";

    public void OnGet([BindQuery(Strict = true)] ProductQuery query) => Text = query.ToQueryString();
}

[OutputCache(PolicyName = "query")]
public sealed class CachedModel(Runs runs) : PageModel
{
    [BindQuery] public LabQuery Query { get; set; } = new() { Sort = ProductSort.PriceAsc };

    public int Run { get; private set; }

    public void OnGet() => (Run, Query) = (runs.Count("cached"), Query with { Page = Math.Min(Query.Page, LabModel.Pages) });

    public void OnGetTracked([BindQuery] TrackingQuery tracking) => Run = tracking.Visit;
}

[ResponseCache(Duration = 600)]
public sealed class MaxAgeModel : ProductsModel;

[OutputCache]
public sealed class CarelessModel : ProductsModel;

public sealed class FilesModel : PageModel
{
    [BindQuery] public FileRoute Route { get; set; } = new("");

    [BindQuery(ReadOnly = true)] public LabQuery Lab { get; set; } = new();

    public void OnGet() => Route = Route.Owner == "broken" ? throw new IOException() : Route with { Owner = Route.Owner.ToLowerInvariant() };
}

public sealed class ReportsModel : PageModel
{
    [BindQuery] public ReportRoute Query { get; set; } = new();
}
