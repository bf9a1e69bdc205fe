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
    public override Condition? ConditionFor(ListRequest request)
    {
        var (first, last) = key(request.Query);
        if (first is null && last is null)
        {
            return null;
        }

        var zone = fixedZone ?? request.Zone ?? TimeZoneInfo.Utc;
        Condition.End StartOf(int day, bool isInside) =>
            new(Clocks.Clamped(Clocks.FirstMomentAt(day * TimeSpan.TicksPerDay, zone)), isInside);

        // The calendar's first and last days leave nothing out, in any zone.
        return new Condition.Between(
            column,
            Lower: first > DateOnly.MinValue ? StartOf(first.Value.DayNumber, isInside: true) : null,
            Upper: last < DateOnly.MaxValue ? StartOf(last.Value.DayNumber + 1, isInside: false) : null);
    }
}
