using System.Collections;
using System.Globalization;

namespace QueryHtmx;

/// <summary>Takes the values of a key to the type of a column.</summary>
internal static class Values
{
    /// <summary>What a key holds: its items, or its one value, or nothing.</summary>
    public static List<object> In(object? key) => key switch
    {
        null or "" => [],
        IEnumerable items and not (string or byte[]) =>
            [.. items.OfType<object>().Where(item => item is not "").Distinct(ValueComparer.Instance)],
        _ => [key],
    };

    /// <summary>Null where the type has no such value, as an <see cref="int"/> has no 1.5.</summary>
    public static object? Exact(object value, Type type) =>
        Equals(Rounded(value, type, isUp: true), Rounded(value, type, isUp: false)) ? Converted(value, type) : null;

    /// <summary>
    /// The nearest value of the type, above or below. Null where the value is beyond all that the type holds.
    /// </summary>
    public static object? Nearest(object value, Type type, bool isUp) => Converted(Rounded(value, type, isUp), type);

    private static object Rounded(object value, Type type, bool isUp) => value switch
    {
        _ when !type.IsWhole() => value,
        decimal number => isUp ? decimal.Ceiling(number) : decimal.Floor(number),
        double number => isUp ? Math.Ceiling(number) : Math.Floor(number),
        float number => isUp ? MathF.Ceiling(number) : MathF.Floor(number),
        _ => value,
    };

    private static object? Converted(object value, Type type)
    {
        try
        {
            return value switch
            {
                _ when type.IsInstanceOfType(value) => value,
                _ when type.IsEnum =>
                    Enum.ToObject(
                        type, Convert.ChangeType(value, Enum.GetUnderlyingType(type), CultureInfo.InvariantCulture)),
                DateTimeOffset moment => moment.UtcDateTime,
                DateTime moment => new DateTimeOffset(moment.Ticks, TimeSpan.Zero),
                double number when type == typeof(float) && double.IsFinite(number) && !float.IsFinite((float)number) =>
                    null,
                _ => Convert.ChangeType(value, type, CultureInfo.InvariantCulture),
            };
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
