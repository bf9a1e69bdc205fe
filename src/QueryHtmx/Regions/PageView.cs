using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// One rendering of a page. It collects the roots: the outermost elements that depend on the state, which are what a
/// partial response holds. Those are regions and forms, and any link or control that stands outside both.
/// </summary>
internal sealed class PageView(PageState page)
{
    private const string RegionsLayout = "/Regions/QueryHtmxRegions.cshtml";

    private readonly HtmlContentBuilder _roots = new();
    private Func<IRazorPage?> _main = static () => null;
    private int _depth;
    private bool _hasManifest;

    public ViewDataDictionary? ViewData { get; private set; }

    /// <summary>Whether the handler returned a partial view of its own.</summary>
    public bool IsOwnPartial { get; private set; }

    /// <summary>Whether a controller's action renders a partial view for one of the app's own requests, and so has no page.</summary>
    public bool IsActionsPartial { get; private set; }

    /// <summary>The shallow keys that some <c>query-to</c> link changes.</summary>
    public HashSet<string> KeysChangedByLinks => field ??= [];

    /// <summary>Whether the layout holds a root, so that the script must ask for whole pages.</summary>
    public bool LayoutHasRoots { get; private set; }

    /// <summary>Whether what is rendered now is outside every root, in the layout or one of its sections.</summary>
    public bool IsLooseInLayout => _depth <= 1 && _main()?.IsLayoutBeingRendered == true;

    public ElementIds Ids => field ??= new();

    public FormRegistry Forms => field ??= new();

    /// <summary>The model that the enclosing form or region is for.</summary>
    public BoundQuery? Scope { get; set; }

    /// <summary>What a partial response is made of.</summary>
    public IHtmlContent Partial => Html.Whole(new HtmlContentBuilder(2).AppendHtml(new Manifest(page)).AppendHtml(_roots));

    /// <summary>Returns whether the result renders a view.</summary>
    public bool Begin(ResultExecutingContext context)
    {
        switch (context.Result)
        {
            case PageResult result:
                _main = () => result.Page;
                return true;
            case ViewResult result:
                var recorder = new ViewRecorder(result.ViewEngine, context.HttpContext.RequestServices);
                (result.ViewEngine, _main) = (recorder, () => recorder.Page);
                return true;
            case PartialViewResult or ViewComponentResult:
                ViewData = (context.Result as PartialViewResult)?.ViewData;
                IsActionsPartial = page.Step.Kind == StepKind.Load && context.ActionDescriptor is not PageActionDescriptor;
                return IsOwnPartial = page.Step.Kind is not (StepKind.Load or StepKind.Post);
            default:
                return false;
        }
    }

    /// <summary>A handler's own partial has no roots, and the script needs the manifest all the same.</summary>
    public Task EndAsync() => IsOwnPartial ? page.Context.Response.WriteAsync(new Manifest(page).ToString()) : Task.CompletedTask;

    public void Enter() => _depth++;

    /// <summary>Ends an element, and makes it a root if it follows the state and no root holds it.</summary>
    public void Exit(TagHelperOutput output, bool followsState)
    {
        if (--_depth > 0 || !followsState || page.Bindings.Count == 0 || _main() is not { } main)
        {
            return;
        }

        ViewData = main.ViewContext.ViewData;
        LayoutHasRoots |= main.IsLayoutBeingRendered;

        // With its page's path, since htmx may bring it into another page.
        output.With("data-query-root", page.Address.Path).With("id", output.Attributes.ContainsName("id") ? null : Ids.Take(ElementIds.Root(output.TagName)));
        if (page.Step.WantsRegions && !main.IsLayoutBeingRendered)
        {
            main.Layout = RegionsLayout;
            var root = Html.TakeOver(output);

            // An HTML parser drops the tags of a table's parts outside a table.
            _roots.AppendHtml(root.TagName is "thead" or "tbody" or "tfoot" or "tr" or "th" or "td" or "caption" ? Html.Element("table").Containing(root) : root);
        }
        else if (!_hasManifest)
        {
            _hasManifest = true;
            output.PostElement.AppendHtml(new Manifest(page));
        }
    }

    /// <summary>Whether an element that ends now must bring its content along, because it will be moved into the partial response.</summary>
    public bool WillCapture => _depth == 1 && page.Step.WantsRegions;
}
