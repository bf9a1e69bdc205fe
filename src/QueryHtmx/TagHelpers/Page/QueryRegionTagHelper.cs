using System.Globalization;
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

    /// <summary>How long after one refresh of the page the next one comes, while the tab is in sight.</summary>
    [HtmlAttributeName("query-refresh-every")]
    public TimeSpan? RefreshEvery { get; set; }

    /// <summary>The names of events, between spaces, on which the page is refreshed.</summary>
    [HtmlAttributeName("query-refresh-on")]
    public string? RefreshOn { get; set; }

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

        if (RefreshEvery is { TotalMilliseconds: < 1 })
        {
            throw new InvalidOperationException($"query-refresh-every is {RefreshEvery}. Give it a positive time, or null for no refresh.");
        }

        output.With("data-query-refresh-every", RefreshEvery?.TotalMilliseconds.ToString("F0", CultureInfo.InvariantCulture));
        output.With("data-query-refresh-on", string.IsNullOrWhiteSpace(RefreshOn) ? null : RefreshOn);
        output.Attributes.RemoveAll(RegionAttribute);
        output.WithFlag("data-query-region").Content = new DefaultTagHelperContent().AppendHtml(Html.Whole(output.Content));
        foreach (var binding in Page.Written.FindAll(binding => binding.Frame.Schema.HasShallowFields))
        {
            foreach (var field in binding.Frame.Schema.Written.Where(field => field.Options.Shallow))
            {
                output.With(ElementIds.ShallowAttribute(binding.Frame.KeyOf(field)), string.Join(' ', field.ControlTextsIn(binding.Model)));
            }
        }
    }
}
