using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A link for each choice of a facet, with its count. The current one has <c>aria-current</c>.</summary>
[HtmlTargetElement(Attributes = TabsAttribute)]
public sealed class QueryTabsTagHelper : QueryLinksTagHelper
{
    private const string TabsAttribute = "query-tabs";

    /// <summary>The facet's key.</summary>
    [HtmlAttributeName(TabsAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>
    /// The results that have the facet. Without them, the tabs are the enum's members, and have no counts.
    /// </summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults? Results { get; set; }

    /// <summary>The label of the tab for no value, which a nullable key or a list has.</summary>
    [HtmlAttributeName("query-empty-label")]
    public string EmptyLabel { get; set; } = "All";

    private protected override void Render(TagHelperOutput output)
    {
        var key = FieldOf(For, TabsAttribute);
        if (key.Field.Options.Shallow)
        {
            throw new InvalidOperationException(
                $"{TabsAttribute} cannot set '{key.Key}', since it is Shallow. Use a query-set link for each value.");
        }

        var facet = Results is null ? null : FacetView.Of(Results, key);
        var tabs = key.Options(facet?.Shown(key), emptyLabel: null).ToList();
        if (key.IsList || key.Scalar.HasEmpty)
        {
            tabs.Insert(0, ("", key.Translate(EmptyLabel), facet?.CountOfAny));
        }

        output.Containing()
            .With("class", Classes.TabList).With("aria-label", output.TagName == "nav" ? key.Label : null);
        foreach (var (text, label, count) in tabs)
        {
            var isCurrent = key.IsSelected(text) && key.Texts.Count <= 1;
            var tab = Html.Element("a", Classes.TabLink).WithClasses(isCurrent ? Classes.TabCurrent : null)
                .With("aria-current", isCurrent ? "true" : null)
                .Containing(ChoiceLook.Counted(label, count, Classes.Count));
            Link(tab, key, key.Field.FromItems(key.ValueOf(text) is { } value ? [value] : []));
            output.PostContent.AppendHtml(Naming(tab, key.Key)).Append(" ");
        }
    }
}
