using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>A <c>[Range]</c> with ends of the property's own type. The attribute itself boxes, rounds, and parses in the server's culture.</summary>
internal sealed class ValueRange<T>
{
    private readonly RangeAttribute _attribute;
    private readonly QueryProperty _property;
    private readonly End _min;
    private readonly End _max;

    public ValueRange(RangeAttribute attribute, QueryProperty property, QueryCodec<T> codec)
    {
        (_attribute, _property) = (attribute, property);
        _min = ReadEnd(attribute.Minimum, attribute.MinimumIsExclusive, codec, Math.Ceiling);
        _max = ReadEnd(attribute.Maximum, attribute.MaximumIsExclusive, codec, Math.Floor);
        Text = (_min.Exists ? codec.Write(_min.Value) : null, _max.Exists ? codec.Write(_max.Value) : null);
    }

    public (string? Min, string? Max) Text { get; }

    public QueryValue<T> Check(T value, QueryOptions options) =>
        _min.Exists && Comparer<T>.Default.Compare(value, _min.Value) < (_min.IsExclusive ? 1 : 0) ? Outside(_min, options)
        : _max.Exists && Comparer<T>.Default.Compare(_max.Value, value) < (_max.IsExclusive ? 1 : 0) ? Outside(_max, options)
        : value;

    private QueryValue<T> Outside(End end, QueryOptions options) =>
        new(end.Value, _property.Options.Clamp && !end.IsExclusive ? null : RuleMessage.For(_attribute, _property, options, [Text.Min, Text.Max]));

    private End ReadEnd(object end, bool isExclusive, QueryCodec<T> codec, Func<double, double> inwards)
    {
        if (end is not (int.MaxValue or int.MinValue or double.MaxValue or double.MinValue) || typeof(T) != typeof(int))
        {
            if (PlainValue.TryConvert(end, codec, out var value))
            {
                return new(value, Exists: true, isExclusive);
            }

            if (end is double fraction && PlainValue.TryConvert(inwards(fraction), codec, out value))
            {
                return new(value, Exists: true, IsExclusive: false);
            }
        }

        // A number beyond the type's own limits, such as double.MaxValue, leaves that end open.
        return end is not string ? default : throw new InvalidOperationException(
            $"[Range] on {_property.Name} has the end '{end}', which is not a value of its type. Write it as it would stand in a URL.");
    }

    private readonly record struct End(T Value, bool Exists, bool IsExclusive);
}
