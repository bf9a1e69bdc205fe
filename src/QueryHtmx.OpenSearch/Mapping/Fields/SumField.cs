using System.Globalization;

namespace QueryHtmx;

/// <summary>
/// One part of a number, for a total. The engine adds in doubles, which is exact for whole numbers below 2^53. So a
/// decimal is held in parts of six digits, and the sum of any part over two billion rows stays below that.
/// </summary>
internal sealed class SumField : Field
{
    private const decimal Base = 1_000_000;

    /// <summary>A decimal has so many parts on each side of its point.</summary>
    private const int PartsEachSide = 5;

    /// <summary>Which power of the base it counts. Null for a floating-point number, which is held whole.</summary>
    private readonly int? _power;

    private SumField(Column column, int? power)
        : base($"sum{power + PartsEachSide}", column) => _power = power;

    public override object Mapping => new { type = "double", index = false };

    public static List<SumField> AllOf(Column column) => column.Type == typeof(double) || column.Type == typeof(float)
        ? [new(column, power: null)]
        : [.. Enumerable.Range(-PartsEachSide, 2 * PartsEachSide).Select(power => new SumField(column, power))];

    /// <param name="sums">The sum of each field of <see cref="AllOf"/>.</param>
    public static object TotalOf(List<double> sums)
    {
        if (sums is [var only])
        {
            return only;
        }

        var parts = sums.ConvertAll(sum => (decimal)(long)sum);
        var fraction = parts.Take(PartsEachSide).Aggregate(0m, (lower, part) => (lower + part) / Base);
        return parts.Skip(PartsEachSide).Reverse().Aggregate(0m, (higher, part) => (higher * Base) + part) + fraction;
    }

    public override IEnumerable<object> StoredFor(object value)
    {
        var part = _power is { } power
            ? (double)PartOf(Convert.ToDecimal(value, CultureInfo.InvariantCulture), power)
            : Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return part == 0 ? [] : [part];
    }

    private static decimal PartOf(decimal number, int power) => power switch
    {
        _ when number == 0 => 0,
        0 => decimal.Truncate(number) % Base,
        > 0 => PartOf((decimal.Truncate(number) - PartOf(number, 0)) / Base, power - 1),
        _ => PartOf((number - decimal.Truncate(number)) * Base, power + 1),
    };
}
