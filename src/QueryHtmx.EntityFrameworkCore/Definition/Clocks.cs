namespace QueryHtmx;

/// <summary>Between what a clock shows in some time zone, and moments in UTC.</summary>
internal static class Clocks
{
    /// <summary>
    /// The first moment at which the zone's clocks show this time or a later one, since they skip some times and pass
    /// others twice. It is in ticks, because it may lie just outside the calendar.
    /// </summary>
    public static long FirstMomentAt(long clock, TimeZoneInfo zone)
    {
        long OffsetAt(long moment) => zone.GetUtcOffset(new DateTimeOffset(Clamped(moment))).Ticks;

        var before = clock - OffsetAt(clock - TimeSpan.TicksPerDay);
        var after = clock - OffsetAt(clock + TimeSpan.TicksPerDay);
        var earlier = Math.Min(before, after);
        return earlier + OffsetAt(earlier) >= clock ? earlier : Math.Max(before, after);
    }

    /// <summary>The time itself, or the nearest minute before or after the hour that the clocks pass twice.</summary>
    public static DateTime Unambiguous(DateTime clock, TimeZoneInfo zone, bool goesBack)
    {
        while (zone.IsAmbiguousTime(clock))
        {
            clock = clock.AddTicks(-(clock.Ticks % TimeSpan.TicksPerMinute)).AddMinutes(goesBack ? -1 : 1);
        }

        return clock;
    }

    /// <summary>The nearest moment within the calendar, in UTC.</summary>
    public static DateTime Clamped(long ticks) => new(Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc);
}
