using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A link that sets one key, or toggles one value of it, and has <c>aria-current</c> while the key has that value.</summary>
[HtmlTargetElement("a", Attributes = SetAttribute)]
[HtmlTargetElement("a", Attributes = ToggleAttribute)]
public sealed class QuerySetTagHelper : QueryLinksTagHelper
{
    private const string SetAttribute = "query-set";
    private const string ToggleAttribute = "query-toggle";

    private bool _hasValue;

    /// <summary>The property to set, as a tab does.</summary>
    [HtmlAttributeName(SetAttribute)]
    public ModelExpression? Set { get; set; }

    /// <summary>The list that gains or loses the value, the bool to flip, or the property that takes the value or returns to its default.</summary>
    [HtmlAttributeName(ToggleAttribute)]
    public ModelExpression? Toggle { get; set; }

    /// <summary>The value. A bool needs none, and is then true.</summary>
    [HtmlAttributeName(ValueAttribute)]
    public object? Value { get; set; }

    /// <summary>Classes that the link has while it is current.</summary>
    [HtmlAttributeName("query-current-class")]
    public string? CurrentClass { get; set; }

    private protected override void Open(TagHelperContext context) => _hasValue = context.AllAttributes.ContainsName(ValueAttribute);

    private protected override void Render(TagHelperOutput output)
    {
        var key = (Set, Toggle) switch
        {
            ({ } set, null) => FieldOf(set, SetAttribute),
            (null, { } toggle) => FieldOf(toggle, ToggleAttribute),
            _ => throw new InvalidOperationException($"<a> has both '{SetAttribute}' and '{ToggleAttribute}'. Keep one."),
        };
        var (field, scalar) = (key.Field, key.Scalar);
        if (Toggle is not null && field.Options.Shallow)
        {
            throw new InvalidOperationException($"{ToggleAttribute} cannot flip '{key.Key}' without a request, since it is Shallow. Use a {SetAttribute} link for each value, or a checkbox.");
        }

        var isSwitch = !_hasValue && scalar.Kind == ValueKind.Boolean;
        var value = key.Convert(isSwitch ? true : Value, ValueAttribute);
        if (value is null && !(_hasValue && (key.IsList || scalar.HasEmpty)))
        {
            throw new InvalidOperationException($"The link for '{key.Key}' has no value to set. Give it {ValueAttribute}, or use query-clear to return to the default.");
        }

        var (text, items) = (scalar.Write(value), field.ItemsIn(key.Binding.Model));
        var others = items.Where(item => scalar.Write(item) != text).ToList();
        var isCurrent = value is null ? items.Count == 0 : others.Count < items.Count && (Toggle is not null || others.Count == 0);
        var target = Toggle is null ? field.FromItems(value is null ? [] : [value])
            : key.IsList ? field.FromItems(isCurrent || value is null ? others : [.. others, value])
            : !isCurrent ? value
            : isSwitch && field.ValueIn(key.Binding.Frame.Defaults) is true ? false
            : field.ValueIn(key.Binding.Frame.Defaults);

        Link(output, key, target).OrText(isSwitch || value is null ? key.Label : key.LabelOf(text))
            .With("aria-current", isCurrent ? "true" : null).WithClasses(isCurrent ? CurrentClass : null)
            .With("data-query-current", field.Options.Shallow ? CurrentClass ?? "" : null);
    }
}
