using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A form that edits the state. With <c>method="post"</c>, one that posts with the state in its address.</summary>
[HtmlTargetElement("form", Attributes = ForAttribute)]
public sealed class QueryFormTagHelper : QueryTagHelper
{
    private Dictionary<string, KeyControls> _controls = [];
    private BoundQuery _binding = null!;
    private BoundQuery? _outerScope;

    /// <summary>The bound model.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Overrides what the keys say about history.</summary>
    [HtmlAttributeName("query-history")]
    public QueryHistory History { get; set; }

    /// <summary>Where the page scrolls after an edit.</summary>
    [HtmlAttributeName("query-scroll")]
    public QueryScroll Scroll { get; set; }

    private protected override void Open(TagHelperContext context)
    {
        (_binding, _outerScope) = (ModelOf(For, ForAttribute), Page.View.Scope);
        var id = Html.TextOf(context.AllAttributes["id"]?.Value);
        Page.View.Forms.Open = _controls = id is null ? [] : Page.View.Forms.WithId(id);
        Page.View.Scope = _binding;
    }

    private protected override void Render(TagHelperOutput output)
    {
        (Page.View.Forms.Open, Page.View.Scope) = (null, _outerScope);
        if (string.Equals(output.Attribute("method"), "post", StringComparison.OrdinalIgnoreCase))
        {
            var action = UrlParts.Split(output.Attribute("action") is { Length: > 0 } own ? own : Page.Address.Path);
            var kept = QueryPairs.Decode(action.Query);
            var state = QueryPairs.Read(Page.Address.ValidQuery).Where(pair => kept.Get(pair.Key) is null);
            output.Attributes.SetAttribute("action", string.Concat(action.Path, new QueryPairs(state.Concat(kept)).ToQueryString(), action.Fragment));
            return;
        }

        // The server names what is wrong, and the browser's own check would hold back the other controls.
        output.Forbid("action", ForAttribute);
        output.With("method", "get").With("autocomplete", "off").WithFlag("novalidate");
        if (_binding.IsWritten)
        {
            var (page, controls) = (Page, _controls);
            StepAttributes.Add(output.With("action", page.Address.PathFor(_binding, _binding.Model)).WithFlag("data-query-form"), History, Scroll);
            output.PostContent.AppendHtml(Html.Later(() => CarriedState.For(page, controls)));
        }
        else
        {
            FollowsState = false;
            output.With("action", QueryRoutes.PathOfItsPage(Page, _binding.Frame.Schema, _binding.Model));
            foreach (var (key, value) in Page.Address.CrossPagePairsOf(Page.Address.ValidQuery).Where(pair => !_controls.ContainsKey(pair.Key)))
            {
                output.PostContent.AppendHtml(Html.Hidden(key, value));
            }
        }
    }
}
