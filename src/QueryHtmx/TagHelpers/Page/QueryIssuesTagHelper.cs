using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Lists every issue of a model after the element's own content. It is hidden while there is none.</summary>
[HtmlTargetElement(Attributes = IssuesAttribute)]
public sealed class QueryIssuesTagHelper : QueryTagHelper
{
    private const string IssuesAttribute = "query-issues";

    /// <summary>The bound model.</summary>
    [HtmlAttributeName(IssuesAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Classes for the <c>ul</c>.</summary>
    [HtmlAttributeName("query-list-class")]
    public string? ListClass { get; set; }

    /// <summary>Classes for each <c>li</c>.</summary>
    [HtmlAttributeName("query-item-class")]
    public string? ItemClass { get; set; }

    /// <summary>Names each key by its label, in place of its name in the URL, and gives a reason that several share once.</summary>
    [HtmlAttributeName("query-by-label")]
    public bool ByLabel { get; set; }

    private protected override void Render(TagHelperOutput output)
    {
        var binding = ModelOf(For, IssuesAttribute);
        List<QueryIssue> issues = [.. binding.Issues, .. ListIssues.Of(binding, ViewContext.ViewData.Model)];
        var lines = ByLabel
            ? issues.GroupBy(issue => issue.Reason).Select(alike => LabelledLine(alike, binding.Frame))
            : issues.Select(issue => Html.Element("li", ItemClass, issue.Message).With("id", IdOf(issue.Key)));
        output.With("role", "alert").WithFlag("hidden", issues.Count == 0).Containing(issues.Count == 0 ? [] : [Html.Element("ul", ListClass).Containing([.. lines])]);
    }

    private string IdOf(string key) => View.Ids.Take(ElementIds.SummaryLine(key), form: Forms.Open);

    /// <summary>Each of its controls is described by the reason, so that stands in an element for each.</summary>
    private TagHelperOutput LabelledLine(IGrouping<string, QueryIssue> alike, QueryFrame frame)
    {
        var keys = alike.Select(issue => issue.Key).Distinct().ToList();
        var labels = keys.Select(key => frame.Find(key).Field is { Shape: not FieldShape.Group } field ? frame.Options.Translate(field.Property.Label) : key);
        var reason = keys.Aggregate(
            Html.From(alike.Key), (inner, key) => Html.Element("span").With("id", IdOf(key)).Containing(inner));
        return Html.Element("li", ItemClass, $"{string.Join(", ", labels)}: ").Containing(reason);
    }
}
