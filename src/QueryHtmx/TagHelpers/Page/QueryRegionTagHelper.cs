using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>An element whose content depends on the state. It is sent again with each change, and needs an <c>id</c>.</summary>
[HtmlTargetElement(Attributes = RegionAttribute)]
public sealed class QueryRegionTagHelper : QueryTagHelper
{
    private const string RegionAttribute = "query-region";

    private BoundQuery? _outerScope;

    /// <summary>The bound model that links inside it change, where the page binds that type twice.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression? For { get; set; }

    /// <summary>Last, even among our own tag helpers on the same element.</summary>
    public override int Order => base.Order + 1;

    private protected override string Container => "region";

    private protected override void Open(TagHelperContext context)
    {
        _outerScope = View.Scope;
        View.Scope = (For is null ? null : ExpressionResolver.TryModel(View, ViewContext, For, ForAttribute) ?? FieldOf(For, ForAttribute).Binding) ?? _outerScope;
    }

    private protected override void Render(TagHelperOutput output)
    {
        View.Scope = _outerScope;
        if (output.Attribute("id") is not { Length: > 0 } id)
        {
            throw new InvalidOperationException($"<{output.TagName} {RegionAttribute}> has no id. Give it one, such as id=\"results\", so that the script can find it again.");
        }

        if (!View.Ids.TryAddRegion(id))
        {
            throw new InvalidOperationException($"Two {RegionAttribute} elements have the id '{id}'. Give each its own.");
        }

        output.Attributes.RemoveAll(RegionAttribute);
        output.WithFlag("data-query-region").Content = new DefaultTagHelperContent().AppendHtml(Html.Whole(output.Content));
        foreach (var binding in Page.Bindings.Where(binding => binding.IsWritten && binding.Frame.Schema.HasShallowFields))
        {
            foreach (var field in binding.Frame.Schema.Written.Where(field => field.Options.Shallow))
            {
                output.With(ElementIds.ShallowAttribute(binding.Frame.KeyOf(field)), string.Join(' ', field.ControlTextsIn(binding.Model)));
            }
        }
    }
}
