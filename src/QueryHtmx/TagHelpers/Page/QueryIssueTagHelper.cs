using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Says why a key's text was rejected. Its controls point here with <c>aria-describedby</c>. It is hidden while there is no issue.</summary>
[HtmlTargetElement(Attributes = IssueAttribute)]
public sealed class QueryIssueTagHelper : QueryTagHelper
{
    private const string IssueAttribute = "query-issue";

    /// <summary>A property of a bound model.</summary>
    [HtmlAttributeName(IssueAttribute)]
    public ModelExpression For { get; set; } = null!;

    private protected override void Render(TagHelperOutput output)
    {
        var key = FieldOf(For, IssueAttribute);
        var reasons = string.Join(' ', key.Issues.Select(issue => key.IsList ? issue.Message : issue.Reason).Distinct());
        output.With("id", View.Ids.Take(ElementIds.Message(key.Key), output.Attribute("id"), Forms.Open)).OrText(reasons).WithFlag("hidden", reasons == "");
    }
}
