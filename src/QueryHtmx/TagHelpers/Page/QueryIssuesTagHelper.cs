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

    private protected override void Render(TagHelperOutput output)
    {
        var issues = ModelOf(For, IssuesAttribute).Issues;
        var lines = issues.Select(issue => Html.Element("li", ItemClass, issue.Message).With("id", View.Ids.Take(ElementIds.SummaryLine(issue.Key), form: Forms.Open)));
        output.With("role", "alert").WithFlag("hidden", issues.Count == 0).Containing(issues.Count == 0 ? [] : [Html.Element("ul", ListClass).Containing([.. lines])]);
    }
}
