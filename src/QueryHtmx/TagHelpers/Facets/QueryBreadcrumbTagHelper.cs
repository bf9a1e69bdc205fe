using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// The way from a tree's root to each chosen node, as links back up. It is hidden while none is chosen.
/// </summary>
[HtmlTargetElement("nav", Attributes = BreadcrumbAttribute + "," + ResultsAttribute)]
public sealed class QueryBreadcrumbTagHelper : QueryLinksTagHelper
{
    private const string BreadcrumbAttribute = "query-breadcrumb";

    /// <summary>The tree's key.</summary>
    [HtmlAttributeName(BreadcrumbAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>The results that have the tree.</summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults Results { get; set; } = null!;

    /// <summary>The label of the first link, which clears the key.</summary>
    [HtmlAttributeName("query-empty-label")]
    public string EmptyLabel { get; set; } = "All";

    private protected override void Render(TagHelperOutput output)
    {
        var key = FieldOf(For, BreadcrumbAttribute);
        var trails = TrailsIn(FacetView.Of(Results, key).Choices, [], key).ToList();
        foreach (var trail in trails)
        {
            var top = LinkTo(key, key.Translate(EmptyLabel), []);
            var above = trail.SkipLast(1).Select(node => LinkTo(key, LabelOf(node), ChosenAt(node, key)));
            var here = Html.Element("li", Classes.BreadcrumbItem).With("aria-current", "true")
                .Containing(Bidi.Isolated(LabelOf(trail[^1])));
            output.PostContent.AppendHtml(Html.Element("ol", Classes.BreadcrumbList).Containing([top, .. above, here]));
        }

        output.Containing().With("aria-label", key.Translate("Breadcrumb")).WithFlag("hidden", trails is []);
    }

    private static string LabelOf(QueryChoice node) => node.Label ?? $"{node.Value}";

    private static string TextOf(QueryChoice node, FormField key) => key.TextOf(node.Value, ResultsAttribute);

    /// <summary>One for each chosen node that has no chosen node below it.</summary>
    private static IEnumerable<QueryChoice[]> TrailsIn(
        IEnumerable<QueryChoice> nodes, QueryChoice[] above, FormField key) =>
        nodes.Where(_ => above.Length < FacetView.MaxDepth).SelectMany(node =>
            TrailsIn(node.Children, [.. above, node], key).ToList() is [_, ..] below ? below
            : key.IsSelected(TextOf(node, key)) ? [[.. above, node]]
            : []);

    /// <summary>The node takes the place of all that is chosen below it, and other branches stay.</summary>
    private static IEnumerable<string> ChosenAt(QueryChoice node, FormField key)
    {
        var branch = FacetView.SelfAndBelow(node).Select(inner => TextOf(inner, key));
        return key.Texts.Except(branch).Append(TextOf(node, key));
    }

    private TagHelperOutput LinkTo(FormField key, string label, IEnumerable<string> texts)
    {
        var link = Link(Html.Element("a"), key, key.Field.FromItems(texts.Select(key.ValueOf).OfType<object>()));
        return Html.Element("li", Classes.BreadcrumbItem)
            .Containing(Naming(link, key.Key).Containing(Bidi.Isolated(label)));
    }
}
