using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A text area for a key.</summary>
[HtmlTargetElement("textarea", Attributes = ForAttribute)]
public sealed class QueryTextAreaTagHelper : QueryTagHelper
{
    private bool _isOwnControl;

    /// <summary>A property of a bound model.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression For { get; set; } = null!;

    private protected override void Open(TagHelperContext context) => _isOwnControl = QueryRequestTagHelper.IsFor(context, For);

    private protected override void Render(TagHelperOutput output)
    {
        if (_isOwnControl)
        {
            return;
        }

        // HTML drops a line break that follows the start tag, so one is given for it to drop.
        var text = Controls.Text(View, output, FieldOf(For, ForAttribute));
        output.Containing().Content.SetHtmlContent("\n").Append(text);
        Controls.JoinForm(View, output);
    }
}
