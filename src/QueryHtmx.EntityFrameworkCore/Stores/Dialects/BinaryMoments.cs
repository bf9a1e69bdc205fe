using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace QueryHtmx;

/// <summary>
/// <see cref="DateTimeOffsetToBinaryConverter"/> stores what the clock showed, in units of 1,000 ticks, above 11 bits of
/// offset. Those numbers are not in the order of time, so the moment itself is worked out from them.
/// </summary>
internal static class BinaryMoments
{
    private const long TicksPerUnit = 1000;
    private const long Offsets = 1 << 11;

    public static Surrogate Surrogate { get; } = new(
        MomentIn,
        For: moment => ((DateTimeOffset)moment).UtcTicks / TicksPerUnit,
        Back: units => new DateTimeOffset((long)units * TicksPerUnit, TimeSpan.Zero));

    private static Expression MomentIn(Expression column)
    {
        Expression<Func<long?, long?>> moment = stored =>
            (stored / Offsets) - ((((stored + (Offsets / 2)) % Offsets) - (Offsets / 2)) * (TimeSpan.TicksPerMinute / TicksPerUnit));

        // The cast through object makes Entity Framework read the stored number.
        var units = moment.At(Expression.Convert(Expression.Convert(column, typeof(object)), typeof(long?)));
        return column.Type.AllowsNull() ? units : units.CastTo(typeof(long));
    }
}
