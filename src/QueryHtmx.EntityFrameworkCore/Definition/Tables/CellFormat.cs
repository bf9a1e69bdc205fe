using System.Collections.Concurrent;
using System.Globalization;
using System.Text;

namespace QueryHtmx;

/// <summary>How a column's values and its total are shown, in the current culture.</summary>
internal sealed class CellFormat
{
    private static readonly CompositeFormat Whole = CompositeFormat.Parse("{0:N0}");
    private static readonly CompositeFormat Mean = CompositeFormat.Parse("{0:#,0.00}");

    private readonly ConcurrentDictionary<string, Dictionary<object, string>> _labels = [];
    private readonly Type _type;
    private readonly ValueText? _text;
    private readonly CompositeFormat _format;
    private readonly bool _isOwn;

    /// <param name="type">The column's.</param>
    /// <param name="text">How its values are written in a URL.</param>
    /// <param name="format">The developer's own, as <c>N2</c> or as <c>{0:N2} kg</c>.</param>
    public CellFormat(Type type, ValueText? text, string? format)
    {
        (_type, _text, _isOwn) = (type, text, format is not null);
        format ??= UsualFor(type);
        _format = CompositeFormat.Parse(format.Contains('{', StringComparison.Ordinal) ? format : $"{{0:{format}}}");

        // A format that does not suit the type throws now, and not when a visitor shows the column.
        _ = Of(type.IsNumber() || type.IsTime() ? Activator.CreateInstance(type)! : "");
    }

    /// <summary>They may come from resources, and so differ by culture.</summary>
    private Dictionary<object, string> Labels => _labels.GetOrAdd(
        CultureInfo.CurrentUICulture.Name,
        static (_, text) => text.Choices.ToDictionary(choice => choice.Value, choice => choice.Label),
        _text!);

    /// <summary>A moment has been moved into the visitor's time zone already.</summary>
    public string Of(object value) => value switch
    {
        string text when !_isOwn => text,
        Enum or bool => LabelOf(value),
        not (string or IFormattable) when _text is not null => In(_format, _text.Write(value)),
        _ => In(_format, value),
    };

    public string OfTotal(QueryTotal kind, object total) => kind switch
    {
        QueryTotal.Count => In(Whole, total),
        QueryTotal.Sum when _type.IsWhole() => In(_isOwn ? _format : Whole, (Int128)(decimal)total),
        QueryTotal.Average when _type.IsWhole() || !_isOwn => In(Mean, total),
        _ => Of(total),
    };

    /// <summary>A whole number has no separators, since it may be a year or an id.</summary>
    private static string UsualFor(Type type) =>
        type == typeof(decimal) ? "#,0.00########"
        : type == typeof(double) || type == typeof(float) ? "#,0.######"
        : type == typeof(DateTime) || type == typeof(DateTimeOffset) ? "g"
        : "{0}";

    private static string In(CompositeFormat format, object value) =>
        string.Format(CultureInfo.CurrentCulture, format, value);

    private string LabelOf(object value)
    {
        if (Labels.TryGetValue(value, out var label))
        {
            return label;
        }

        var isFlags = _type.IsDefined(typeof(FlagsAttribute), inherit: false);
        var set = Labels.Where(each => isFlags && each.Key is Enum flag && ((Enum)value).HasFlag(flag))
            .Where(each => !each.Key.Equals(Enum.ToObject(_type, 0)));
        return isFlags ? string.Join(", ", set.Select(each => each.Value)) : $"{value}";
    }
}
