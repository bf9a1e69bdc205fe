using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>An input for a key. Its type, limits and value come from the model.</summary>
[HtmlTargetElement("input", Attributes = ForAttribute, TagStructure = TagStructure.WithoutEndTag)]
public sealed class QueryInputTagHelper : QueryTagHelper
{
    private bool _isOwnControl;

    /// <summary>A property of a bound model.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>The value of a checkbox or radio, typed. The plain <c>value</c> attribute works too.</summary>
    [HtmlAttributeName(ValueAttribute)]
    public object? Value { get; set; }

    private protected override bool HasChildren(TagHelperOutput output) => false;

    private protected override void Open(TagHelperContext context) => _isOwnControl = QueryRequestTagHelper.IsFor(context, For);

    private protected override void Render(TagHelperOutput output)
    {
        if (_isOwnControl)
        {
            return;
        }

        var field = FieldOf(For, ForAttribute);
        var value = Value ?? output.Attribute("value");
        var isSwitch = field.Scalar.Kind == ValueKind.Boolean && !field.IsList;
        var type = output.Attribute("type")?.ToLowerInvariant() ?? (isSwitch || (field.IsList && value is not null) ? "checkbox" : null);
        if (type is not ("checkbox" or "radio"))
        {
            Controls.Entry(View, output, field);
        }
        else if (value is not null || (isSwitch && type == "checkbox"))
        {
            Controls.Box(View, output, field, type, field.TextOf(value ?? true, "value"), isOneOfMany: value is not null);
        }
        else
        {
            throw new InvalidOperationException($"The {type} for '{For.Name}' stands for no value. Give it value=\"...\" or {ValueAttribute}.");
        }

        Controls.JoinForm(View, output);
    }
}
