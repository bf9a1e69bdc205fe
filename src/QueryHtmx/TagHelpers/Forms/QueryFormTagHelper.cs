using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A form that edits the state. With <c>method="post"</c>, one that posts with the state in its address.</summary>
[HtmlTargetElement("form", Attributes = ForAttribute)]
public sealed class QueryFormTagHelper : QueryTagHelper
{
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

    private protected override string Container => "query form";

    private protected override void Open(TagHelperContext context)
    {
        (_binding, _outerScope) = (ModelOf(For, ForAttribute), View.Scope);
        Forms.Enter(Html.TextOf(context.AllAttributes["id"]?.Value), Html.TextOf(context.AllAttributes["method"]?.Value));
        View.Scope = _binding;
    }

    private protected override void Render(TagHelperOutput output)
    {
        Forms.Exit();
        View.Scope = _outerScope;
        if (string.Equals(output.Attribute("method"), "post", StringComparison.OrdinalIgnoreCase))
        {
            output.Attributes.SetAttribute("action", HandlerUrl.Of(View.Address, output.Attribute("action")));
            output.WithFlag("data-query-post");
            return;
        }

        // The server names what is wrong, and the browser's own check would hold back the other controls.
        output.Forbid("action", ForAttribute);
        output.With("method", "get").With("autocomplete", "off").WithFlag("novalidate");

        var address = View.Address;
        if (_binding.IsWritten)
        {
            output.With("action", address.PathFor(_binding, _binding.Model)).WithFlag("data-query-form");
            StepAttributes.Add(output, History, Scroll);
            EndWith(output, controls => new CarriedState(address, controls).Build());
        }
        else
        {
            FollowsState = false;
            output.With("action", QueryRoutes.PathOfItsPage(Page, _binding.Frame.Schema, _binding.Model));
            EndWith(output, controls => CrossPageInputs(address, controls));
        }
    }

    private static HtmlContentBuilder CrossPageInputs(PageAddress address, IReadOnlyDictionary<string, KeyControls> controls)
    {
        var pairs = address.CrossPagePairsOf(address.ValidQuery).Where(pair => !controls.ContainsKey(pair.Key));
        return new([.. pairs.Select(pair => Html.Hidden(pair.Key, pair.Value))]);
    }

    /// <summary>Adds inputs to the form's content, once it is known which controls that holds.</summary>
    private void EndWith(TagHelperOutput form, Func<IReadOnlyDictionary<string, KeyControls>, IHtmlContent> inputs)
    {
        var (forms, id) = (Forms, form.Attribute("id"));
        var content = Html.FollowedBy(form.Content, markup => inputs(forms.ControlsOf(id, markup)));
        form.Content = new DefaultTagHelperContent().AppendHtml(content);
    }
}
