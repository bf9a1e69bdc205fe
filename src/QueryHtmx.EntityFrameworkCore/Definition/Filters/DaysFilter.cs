namespace QueryHtmx;

/// <summary>Rows whose moment lies on some days. The range ends where the day after its last one starts.</summary>
/// <param name="key">The days.</param>
/// <param name="column">The moments.</param>
/// <param name="fixedZone">
/// Where the days are counted. Without one, that is in the request's zone, or else in UTC.
/// </param>
internal sealed class DaysFilter(Func<object, QueryRange<DateOnly>> key, Column column, TimeZoneInfo? fixedZone)
    : Filter
{
    /// <summary>For a column of moments or of dates.</summary>
    public static Condition.Between On(Column column, QueryRange<DateOnly> days, TimeZoneInfo? zone)
    {
        Condition.End StartOf(int day, bool isInside) => column.Type == typeof(DateOnly)
            ? new(DateOnly.FromDayNumber(day), isInside)
            : new(Clocks.Clamped(Clocks.FirstMomentAt(day * TimeSpan.TicksPerDay, zone ?? TimeZoneInfo.Utc)), isInside);

        // The calendar's first and last days leave nothing out, in any zone.
        var (first, last) = days;
        return new(
            column,
            Lower: first > DateOnly.MinValue ? StartOf(first.Value.DayNumber, isInside: true) : null,
            Upper: last < DateOnly.MaxValue ? StartOf(last.Value.DayNumber + 1, isInside: false) : null);
    }

    public override IEnumerable<Condition> Samples => [new Condition.Between(column, Lower: null, Upper: null)];

    public override Condition? ConditionFor(ListRequest request)
    {
        var days = key(request.Query);
        return days == default ? null : On(column, days, fixedZone ?? request.Zone);
    }
}
