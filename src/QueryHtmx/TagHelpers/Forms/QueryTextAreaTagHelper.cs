using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A text area for a key.</summary>
[HtmlTargetElement("textarea", Attributes = ForAttribute)]
public sealed class QueryTextAreaTagHelper : QueryTagHelper
{
    /// <summary>A property of a bound model.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression For { get; set; } = null!;

    private protected override void Render(TagHelperOutput output)
    {
        // HTML drops a line break that follows the start tag, so one is given for it to drop.
        var text = Controls.Text(View, output, FieldOf(For, ForAttribute));
        output.Containing().Content.SetHtmlContent("\n").Append(text);
        Controls.JoinForm(View, output);
    }
}
