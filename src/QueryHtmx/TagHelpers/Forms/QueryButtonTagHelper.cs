using System.ComponentModel;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Makes a query form's button reach the handler that it names, with the state.</summary>
[HtmlTargetElement("button", Attributes = "asp-*")]
[HtmlTargetElement("input", Attributes = "asp-*,[type=submit]", TagStructure = TagStructure.WithoutEndTag)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class QueryButtonTagHelper : TagHelper
{
    /// <summary>Supplied by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var http = ViewContext.HttpContext;
        if (output.Attribute("formaction") is not { } action || http.GetForPage<FormRegistry>()?.MethodOf(output.Attribute("form")) is not { } method)
        {
            return;
        }

        var view = PageView.Of(http);
        if (string.Equals(output.Attribute("formmethod") ?? method, "post", StringComparison.OrdinalIgnoreCase))
        {
            output.Attributes.SetAttribute("formaction", HandlerUrl.Of(view.Address, action));
            if (view.Fragments.IsAnyOpen)
            {
                output.PostElement.AppendHtml(view.Fragments.Stamp(Reach.Address));
            }
        }
        else if (QueryPairs.Read(action) is { Count: > 0 } own)
        {
            SendWithForm(output, own);
            output.Attributes.SetAttribute("formaction", UrlParts.Split(HandlerUrl.Of(view.Address, action)).Path.ToString());
        }
    }

    /// <summary>A GET form replaces the query of its action, and a button can add just one pair to the form's.</summary>
    private static void SendWithForm(TagHelperOutput button, QueryPairs own)
    {
        if (own is not [var (key, value)] || button.TagName != "button" || button.Attributes.ContainsName("name"))
        {
            throw new InvalidOperationException(
                $"<{button.TagName}> in a query form cannot send '{own.ToQueryString()}', since it can add only its own name and value. "
                + "Use a <button> with asp-page-handler and no name or asp-route-*, or a link with query-to.");
        }

        button.With("name", key).Attributes.SetAttribute("value", value);
    }
}
