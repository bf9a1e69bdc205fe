using System.ComponentModel;
using System.Net;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Selects the options that are written out in a <c>query-for</c> select.</summary>
[HtmlTargetElement("option")]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class QueryOptionTagHelper : TagHelper
{
    /// <summary>Supplied by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <summary>After MVC's own helper, which puts the value back among the attributes.</summary>
    public override int Order => 1000;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        if (ViewContext.HttpContext.GetForPage<FormRegistry>()?.Select is var (field, values))
        {
            async Task<string> LabelAsync() => WebUtility.HtmlDecode((await output.GetChildContentAsync()).GetContent()).Trim();

            var text = field.TextOf(output.Attribute("value") ?? await LabelAsync(), "An option's value");
            if (text == "" && field.IsSelected(text) && await LabelAsync() is { Length: > 0 } label)
            {
                field.Binding.ChoiceLabels[(field.Key, text)] = label;
            }

            values.Add(text);
            output.Attributes.SetAttribute("value", text);
            output.Attributes.RemoveAll("selected");
            output.WithFlag("selected", field.IsSelected(text));
        }
    }
}
