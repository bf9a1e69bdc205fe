using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace QueryHtmx;

/// <summary>
/// <see cref="DateTimeOffsetToBinaryConverter"/> stores what the clock showed, in units of 1,000 ticks, above 11 bits
/// of offset. Those numbers are not in the order of time, so the moment itself is worked out from them.
/// </summary>
internal static class BinaryMoments
{
    private const long TicksPerUnit = 1000;
    private const long UnitsPerMinute = TimeSpan.TicksPerMinute / TicksPerUnit;
    private const long Offsets = 1 << 11;

    public static Surrogate Surrogate { get; } = new(
        MomentIn,
        For: moment => ((DateTimeOffset)moment).UtcTicks / TicksPerUnit,
        Back: units => new DateTimeOffset((long)units * TicksPerUnit, TimeSpan.Zero));

    private static Expression MomentIn(Expression column)
    {
        // MariaDB's division keeps the fraction. The offset is in minutes, and negative where its highest bit is set.
        Expression<Func<long?, long?>> clock = stored => (stored - (stored % Offsets)) / Offsets;
        Expression<Func<long?, long?>> offset = stored =>
            (((stored + (Offsets / 2)) % Offsets) - (Offsets / 2)) * UnitsPerMinute;

        // The cast through object makes Entity Framework read the stored number.
        var number = Expression.Convert(Expression.Convert(column, typeof(object)), typeof(long?));
        var units = Expression.Subtract(clock.At(number), offset.At(number));
        return column.Type.AllowsNull() ? units : units.CastTo(typeof(long));
    }
}
