using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>An element whose text, such as "24 products", screen readers announce politely when it changes.</summary>
[HtmlTargetElement(Attributes = StatusAttribute)]
public sealed class QueryStatusTagHelper : QueryTagHelper
{
    private const string StatusAttribute = "query-status";

    // A live region only speaks if it was there before the change. The id makes the script keep it.
    private protected override void Render(TagHelperOutput output)
    {
        output.Attributes.RemoveAll(StatusAttribute);
        output.With("id", View.Ids.Take(StatusAttribute, output.Attribute("id"))).With("role", "status").With("aria-live", "polite").With("aria-atomic", "true");
    }
}
