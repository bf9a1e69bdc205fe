using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// One rendering of a page. It collects the roots: the outermost elements that depend on the state, which are what a
/// partial response holds. Those are regions and forms, and any link or control that stands outside both.
/// </summary>
internal sealed class PageView
{
    private readonly HtmlContentBuilder _roots = new();
    private readonly PageAddress? _settled;
    private Func<IRazorPage?> _main = static () => null;
    private int _depth;
    private bool _hasManifest;

    private PageView(PageState page, PageAddress? settled)
    {
        (Page, _settled) = (page, settled);
        Fragments = CachedFragments.Of(page.Context);
    }

    public PageState Page { get; }

    public PageAddress Address => _settled ?? new(Page);

    public CachedFragments Fragments { get; }

    public ViewDataDictionary? ViewData { get; private set; }

    /// <summary>Whether the result is a page, or a partial view that stands for one.</summary>
    public bool ShowsPage { get; private set; }

    /// <summary>Whether the handler answered a step with a partial view of its own.</summary>
    public bool IsOwnPartial { get; private set; }

    /// <summary>The shallow keys that some <c>query-to</c> link changes.</summary>
    public HashSet<string> KeysChangedByLinks => field ??= [];

    /// <summary>Whether the layout holds a root, so that the script must ask for whole pages.</summary>
    public bool LayoutHasRoots { get; private set; }

    /// <summary>Whether what is rendered now is outside every root, in the layout or one of its sections.</summary>
    public bool IsLooseInLayout => _depth <= 1 && _main()?.IsLayoutBeingRendered == true;

    /// <summary>Whether an element that ends now must bring its content along into the partial response.</summary>
    public bool WillCapture => _depth == 1 && Page.Step.WantsRegions;

    /// <summary>What decides whether an element that starts here becomes a root, and which model it is for.</summary>
    public string Place => Scope?.Site.Name + (_main() is { } main ? $" {_depth > 0} {main.IsLayoutBeingRendered}" : "");

    public ElementIds Ids => field ??= new();

    /// <summary>The model that the enclosing form or region is for.</summary>
    public BoundQuery? Scope { get; set; }

    /// <summary>The roots that have been taken out of the page, for a partial response. Null if there are none.</summary>
    public IHtmlContent? Roots => _roots.Count == 0 ? null : _roots;

    /// <summary>The request's view. On a page that binds nothing, it has no roots.</summary>
    public static PageView Of(HttpContext context) =>
        context.GetForPage<PageView>() ?? context.SetForPage(new PageView(PageState.Of(context), settled: null));

    /// <summary>Prepares for the rendering of a handler's result.</summary>
    public static PageView Start(PageAddress address, IActionResult result)
    {
        var view = new PageView(address.Page, address);

        // A step to an error page's address fails, so the script is to leave that page to real loads.
        if (!address.Page.Step.Location.IsErrorPage)
        {
            view.Follow(result);
        }

        return address.Page.Context.SetForPage(view);
    }

    public void Enter() => _depth++;

    /// <summary>Ends an element. If it follows the state and no root holds it, it becomes a root, and the result is true.</summary>
    public bool Exit(TagHelperOutput output, bool followsState)
    {
        _depth--;
        if (_depth > 0 || !followsState || _main() is not { } main)
        {
            return false;
        }

        ViewData = main.ViewContext.ViewData;
        LayoutHasRoots |= main.IsLayoutBeingRendered;

        // With its page's path, since htmx may bring it into another page.
        output.With("data-query-root", Address.Path);
        if (!output.Attributes.ContainsName("id"))
        {
            output.With("id", Ids.Take(ElementIds.Root(output.TagName)));
        }

        if (Page.Step.WantsRegions && !main.IsLayoutBeingRendered)
        {
            main.Layout = null;
            _roots.AppendHtml(AbleToStandAlone(Html.TakeOver(output)));
        }
        else if (!_hasManifest)
        {
            _hasManifest = true;
            output.PostElement.AppendHtml(new Manifest(this));
        }

        return true;
    }

    /// <summary>An HTML parser drops the tags of a table's parts outside a table.</summary>
    private static TagHelperOutput AbleToStandAlone(TagHelperOutput root) =>
        root.TagName is "thead" or "tbody" or "tfoot" or "tr" or "th" or "td" or "caption"
            ? Html.Element("table").Containing(root)
            : root;

    private void Follow(IActionResult result)
    {
        switch (result)
        {
            case PageResult page:
                (ShowsPage, _main) = (true, () => page.Page);
                break;
            case ViewResult view:
                var recorder = new ViewRecorder(view.ViewEngine, Page.Context.RequestServices);
                view.ViewEngine = recorder;
                (ShowsPage, _main) = (true, () => recorder.Page);
                break;
            case PartialViewResult or ViewComponentResult:
                ViewData = (result as PartialViewResult)?.ViewData;
                IsOwnPartial = Page.Step.Kind is not (StepKind.Load or StepKind.Post);
                ShowsPage = IsOwnPartial;
                break;
        }
    }
}
