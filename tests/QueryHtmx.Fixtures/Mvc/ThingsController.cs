using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Fixtures;

public sealed class ThingsController : Controller
{
    [HttpGet("/things", Name = "things")]
    public IActionResult Index([BindQuery] ThingQuery query) => View(query);

    [HttpPost("/things/archive")]
    public IActionResult Archive([BindQuery] ThingQuery query) => this.RedirectToQuery(query);
}

public sealed class PanelController : Controller
{
    [HttpGet("/things/panel")]
    public IActionResult Panel([BindQuery] ThingQuery query) => PartialView("/Views/Things/_Panel.cshtml", query);
}

[Authorize]
public sealed class GuardedController : Controller
{
    [HttpPost("/things/delete")]
    public IActionResult Delete([BindQuery] ThingQuery query) => this.RedirectToQuery(query);
}

[ApiController]
public sealed class CountController : ControllerBase
{
    [BindQuery] public ThingQuery Paging { get; set; } = new(Page: 5);

    [HttpGet("/api/count")]
    public string Get([BindQuery(Prefix = "p")] ProductQuery products) => $"{Paging.Page} {products.ToQueryString()}";
}

public sealed class SummaryViewComponent(QueryState<LabQuery> state) : ViewComponent
{
    public string Invoke() => $"{state.Value.Search}/{state.Value.Page}/{state.Issues.Count}";
}
