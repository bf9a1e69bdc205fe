using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Fixtures;

/// <summary>Adds attributes that are given as text, which Razor does not allow on an element with a tag helper.</summary>
[HtmlTargetElement(Attributes = "scene-attributes")]
public sealed partial class SceneAttributesTagHelper : TagHelper
{
    [HtmlAttributeName("scene-attributes")]
    public string Text { get; set; } = "";

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        foreach (var groups in Attribute().Matches(Text).Select(attribute => attribute.Groups))
        {
            output.Attributes.SetAttribute(groups["name"].Value, groups["value"].Value);
        }
    }

    [GeneratedRegex(@"(?<name>[^\s=]+)(='(?<value>[^']*)')?")]
    private static partial Regex Attribute();
}
