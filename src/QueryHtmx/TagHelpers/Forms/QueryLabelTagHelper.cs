using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A label for a key's control. Left empty, it shows the property's display name.</summary>
[HtmlTargetElement("label", Attributes = ForAttribute)]
public sealed class QueryLabelTagHelper : QueryTagHelper
{
    /// <summary>A property of a bound model.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Which checkbox or radio of the key it labels.</summary>
    [HtmlAttributeName(ValueAttribute)]
    public object? Value { get; set; }

    private protected override void Render(TagHelperOutput output)
    {
        var field = FieldOf(For, ForAttribute);
        var role = ElementIds.Control(field.Key, Value is null ? null : field.TextOf(Value, ValueAttribute));
        var control = output.Attributes.ContainsName("for") ? null : View.Ids.Refer(role, Forms.Open);
        output.With("for", Html.Later(() => new HtmlContentBuilder().Append(control?.Invoke() ?? role)))
            .OrText(Value is null ? field.Label : field.LabelOf(field.Scalar.Write(field.Convert(Value, ValueAttribute))));
    }
}
