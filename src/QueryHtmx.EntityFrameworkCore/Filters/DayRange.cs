using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Days in a time zone, over a column of moments. The range ends where the day after its last one starts.</summary>
internal static class DayRange
{
    private static readonly DateOnly First = DateOnly.MinValue.AddDays(2);
    private static readonly DateOnly Last = DateOnly.MaxValue.AddDays(-2);

    public static Expression? For(QueryRange<DateOnly> days, Expression column, TimeZoneInfo zone)
    {
        Expression Compare(ExpressionType comparison, DateOnly day)
        {
            var start = StartOf(day, zone);
            var isOffset = (Nullable.GetUnderlyingType(column.Type) ?? column.Type) == typeof(DateTimeOffset);
            return Conditions.Compare(column, comparison, isOffset ? start : (object)start.UtcDateTime);
        }

        // The calendar's very ends cannot be moved to another zone.
        static DateOnly Clamped(DateOnly day) => day < First ? First : day > Last ? Last : day;

        var from = days.Min is { } min ? Compare(ExpressionType.GreaterThanOrEqual, Clamped(min)) : null;
        var until = days.Max is { } max ? Compare(ExpressionType.LessThan, Clamped(max).AddDays(1)) : null;
        return from is null || until is null ? from ?? until : Expression.AndAlso(from, until);
    }

    /// <summary>Where clocks change at midnight, a day may start at one, or pass its midnight twice.</summary>
    private static DateTimeOffset StartOf(DateOnly day, TimeZoneInfo zone)
    {
        var midnight = day.ToDateTime(TimeOnly.MinValue);
        var noon = new DateTimeOffset(midnight.AddHours(12), TimeSpan.Zero);
        var offsets = new[] { noon.AddDays(-1.5), noon.AddDays(0.5) }.Select(zone.GetUtcOffset);
        var candidates = offsets.Select(offset => new DateTimeOffset(midnight - offset, TimeSpan.Zero)).Order().ToList();
        return candidates.FirstOrDefault(moment => TimeZoneInfo.ConvertTime(moment, zone).DateTime >= midnight, candidates[^1]);
    }
}
