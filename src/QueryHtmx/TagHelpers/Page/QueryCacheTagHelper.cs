using System.ComponentModel;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Renders a cached fragment again where its query links were made for another address.</summary>
[HtmlTargetElement("cache")]
[HtmlTargetElement("distributed-cache")]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class QueryCacheTagHelper : TagHelper
{
    private CachedFragments _fragments = null!;
    private CachedFragments.Fragment? _fragment;

    /// <summary>Supplied by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <summary>After MVC's own helper, which has found or stored a copy by then.</summary>
    public override int Order => 1000;

    /// <inheritdoc/>
    public override void Init(TagHelperContext context)
    {
        var http = ViewContext.HttpContext;
        var isEnabled = context.AllAttributes["enabled"]?.Value is not false;
        _fragments = CachedFragments.Of(http);
        _fragment = isEnabled ? _fragments.Open(ViewContext, http.GetForPage<PageView>()?.Place ?? "") : null;
    }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        if (_fragment is null)
        {
            return;
        }

        _fragments.Close();
        if (_fragment.IsFreshlyStamped)
        {
            // The original, since parts of it are only settled once the whole page is.
            output.Content.SetHtmlContent(await output.GetChildContentAsync());
            return;
        }

        var stored = Html.MarkupOf(output.Content, HtmlEncoder.Default);
        if (CachedFragments.HasStamps(stored))
        {
            output.Content.SetHtmlContent(_fragments.Reuse(_fragment, stored) ?? await output.GetChildContentAsync());
        }
    }
}
