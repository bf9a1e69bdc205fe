using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Says when the edits of a query form are sent. On a control, or around some, it overrides the form.</summary>
[HtmlTargetElement(Attributes = SendAttribute)]
public sealed class QuerySendTagHelper : TagHelper
{
    private const string SendAttribute = "query-send";

    /// <summary>When they are sent.</summary>
    [HtmlAttributeName(SendAttribute)]
    public QuerySend Send { get; set; }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output) =>
        output.With("data-query-send", Send == QuerySend.OnSubmit ? "submit" : "change");
}
