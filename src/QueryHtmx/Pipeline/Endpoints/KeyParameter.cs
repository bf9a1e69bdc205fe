using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>A key as if it were a method's parameter, since OpenAPI generators read defaults and rules from those.</summary>
internal sealed class KeyParameter : ParameterInfo
{
    private readonly List<Attribute> _attributes = [];

    public KeyParameter(QueryFrame frame, QueryField field)
    {
        var scalar = field.Scalar!;
        var item = WireType(scalar.Kind);
        var text = frame.PairsOf(field, frame.Defaults, evenIfDefault: true)[0].Value;
        var choices = scalar.Kind == ValueKind.Boolean ? [] : scalar.Choices.Select(choice => choice.Text).ToArray();
        var isList = field.Shape == FieldShape.List;
        Name = field.IsInPath ? field.Key : frame.KeyOf(field);
        ClassImpl = isList ? item.MakeArrayType() : item;
        MemberImpl = typeof(KeyParameter).GetConstructors()[0];
        AttrsImpl = field.Required is null && !field.IsInPath ? ParameterAttributes.Optional : ParameterAttributes.None;
        DefaultValue = !IsOptional ? null
            : isList ? ArrayOf(item, field.TextsIn(frame.Defaults))
            : text == "" ? null : Parse(text, item);

        string?[] description = [field.Property.Find<DisplayAttribute>()?.GetDescription() ?? field.Property.Label, choices is [] ? null : $"One of: {string.Join(", ", choices)}"];
        _attributes.Add(new DescriptionAttribute(string.Join(". ", description.OfType<string>().Select(sentence => sentence.TrimEnd('.'))) + "."));
        _attributes.AddRange(field.Property.Rules.Where(rule => RuleScope.Of(rule) == RuleScope.Length || (!isList && rule is StringLengthAttribute or RegularExpressionAttribute)));
        if (!isList && item == typeof(string) && choices is [_, ..])
        {
            _attributes.Add(new RegularExpressionAttribute($"^({string.Join('|', choices.Select(Regex.Escape))})$"));
        }

        if (!isList && scalar.Kind is ValueKind.Integer or ValueKind.Number && scalar.Range is var (min, max) && (min ?? max) is not null)
        {
            _attributes.Add(new RangeAttribute(ToDouble(min) ?? double.MinValue, ToDouble(max) ?? double.MaxValue));
        }

        if (DefaultValue is not null)
        {
            _attributes.Add(new DefaultValueAttribute(DefaultValue));
        }
    }

    public override string Name { get; }

    public override object? DefaultValue { get; }

    // The default is given as an attribute, since a parameter's null would be written as a default too.
    public override bool HasDefaultValue => false;

    public override object[] GetCustomAttributes(bool inherit) => GetCustomAttributes(typeof(Attribute), inherit);

    public override object[] GetCustomAttributes(Type attributeType, bool inherit)
    {
        var found = _attributes.FindAll(attributeType.IsInstanceOfType).ToArray();
        var typed = Array.CreateInstance(attributeType, found.Length);
        found.CopyTo(typed, 0);
        return (object[])typed;
    }

    public override IList<CustomAttributeData> GetCustomAttributesData() => [];

    public override bool IsDefined(Type attributeType, bool inherit) => _attributes.Exists(attributeType.IsInstanceOfType);

    /// <summary>The type of the text in the URL, which a codec can make differ from the property's.</summary>
    private static Type WireType(ValueKind kind) => kind switch
    {
        ValueKind.Boolean => typeof(bool),
        ValueKind.Integer => typeof(long),
        ValueKind.Number => typeof(double),
        ValueKind.Guid => typeof(Guid),
        ValueKind.Date => typeof(DateOnly),
        ValueKind.Time => typeof(TimeOnly),
        ValueKind.DateTime => typeof(DateTime),
        ValueKind.Moment => typeof(DateTimeOffset),
        _ => typeof(string),
    };

    private static double? ToDouble(string? text) => text is null ? null : double.Parse(text, CultureInfo.InvariantCulture);

    private static object? Parse(string text, Type type) =>
        type == typeof(DateTime) ? QueryCodecs.For<DateTime>().Read(text).Value : TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text);

    private static Array? ArrayOf(Type item, string[] texts)
    {
        var items = Array.CreateInstance(item, texts.Length);
        Array.ConvertAll(texts, text => Parse(text, item)).CopyTo(items, 0);
        return texts is [] ? null : items;
    }
}
