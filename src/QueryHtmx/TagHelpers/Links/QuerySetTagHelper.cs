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
        var (property, attribute) = (Set, Toggle) switch
        {
            ({ } set, null) => (set, SetAttribute),
            (null, { } toggle) => (toggle, ToggleAttribute),
            _ => throw new InvalidOperationException($"<a> has both '{SetAttribute}' and '{ToggleAttribute}'. Keep one."),
        };
        if (ExpressionResolver.TryNested(View, property) is var (binding, name, fields))
        {
            RenderNested(output, property, binding, name, fields);
            return;
        }

        var key = FieldOf(property, attribute);
        var (field, scalar) = (key.Field, key.Scalar);
        if (Toggle is not null && field.Options.Shallow)
        {
            throw CannotFlip(key.Key);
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

        Link(output, key, target).OrText(isSwitch || value is null ? key.Label : key.LabelOf(text));
        MarkCurrent(output, isCurrent).With("data-query-current", field.Options.Shallow ? CurrentClass ?? "" : null);
        _ = Toggle is not null && key.IsList && value is not null
            ? Toggling(output, key.Key, field.ControlText(text))
            : Naming(output, key.Key);
    }

    /// <summary>A range, or another nested model, has a key for each of its properties.</summary>
    private void RenderNested(TagHelperOutput output, ModelExpression property, BoundQuery binding, string name, List<QueryField> fields)
    {
        var (frame, type) = (binding.Frame, property.Metadata.ModelType);
        if (!type.IsInstanceOfType(Value))
        {
            throw new InvalidOperationException(
                $"{ValueAttribute} is '{Value}', which is not a value of {property.Name}. Give it one of that property's type.");
        }

        if (Toggle is not null && fields.Exists(field => field.Options.Shallow))
        {
            throw CannotFlip(name);
        }

        object? PartOf(QueryField field) => PropertyPath.Of(type, field.Property.Name[(name.Length + 1)..])
            .Aggregate((object?)Value, (owner, member) => owner is null ? null : member.GetValue(owner));

        var wanted = fields.Aggregate(binding.Model, (model, field) => frame.With(model, field, PartOf(field)));
        var isCurrent = !frame.Changes(binding.Model, wanted).Any();
        Link(output, binding, Toggle is not null && isCurrent ? frame.Reset(wanted, fields.Contains) : wanted, fields.Contains);
        output.OrText(string.Join(" – ", fields.SelectMany(field => field.TextsIn(wanted))));
        MarkCurrent(Naming(output, fields.Select(frame.KeyOf)), isCurrent);
        output.With("data-query-current", fields.Exists(field => field.Options.Shallow) ? CurrentClass ?? "" : null);
    }

    private static InvalidOperationException CannotFlip(string key) => new(
        $"{ToggleAttribute} cannot flip '{key}' without a request, since it is Shallow. Use a {SetAttribute} link for each value, or a checkbox.");

    private TagHelperOutput MarkCurrent(TagHelperOutput link, bool isCurrent) =>
        link.With("aria-current", isCurrent ? "true" : null).WithClasses(isCurrent ? CurrentClass : null);
}
