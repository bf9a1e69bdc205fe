using System.Globalization;

namespace QueryHtmx;

/// <summary>
/// Dates and moments. What a visitor writes stands for a stretch of time on their own clock: a day, or a minute.
/// </summary>
internal sealed class DateColumnKind(Column column, bool hasNoZone) : ColumnKind
{
    public override IReadOnlyList<Operator> Operators =>
    [
        Operator.Is,
        Operator.IsNot,
        Operator.Before,
        Operator.After,
        Operator.AtLeast,
        Operator.AtMost,
        Operator.During,
    ];

    public override IEnumerable<Condition> Samples => [new Condition.Between(column, Lower: null, Upper: null)];

    public override Reading Read(Operator relation, string text, ListRequest request)
    {
        var zone = hasNoZone ? null : request.Zone;
        if (relation == Operator.During)
        {
            var period = new QueryPeriodCodec().Read(text);
            return period.Reason is { } reason
                ? Reading.Refusing(reason)
                : new(DaysFilter.On(column, period.Value.DaysOn(request.Today), zone), period.Value.Label);
        }

        var isMoment = column.Type != typeof(DateOnly) && !hasNoZone && text.Contains(':', StringComparison.Ordinal);
        var stretch = isMoment ? MomentIn(text, zone ?? TimeZoneInfo.Utc) : DayIn(text, zone);
        return stretch.Condition is Condition.Between range
            ? stretch with { Condition = As(relation, range) }
            : stretch;
    }

    private static Condition As(Operator relation, Condition.Between range)
    {
        Condition Outside(Condition.End? end, bool isLater) => end is null
            ? new Condition.Never()
            : range with
            {
                Lower = isLater ? end with { IsInside = !end.IsInside } : null,
                Upper = isLater ? null : end with { IsInside = !end.IsInside },
            };

        return relation == Operator.Before ? Outside(range.Lower, isLater: false)
            : relation == Operator.After ? Outside(range.Upper, isLater: true)
            : relation == Operator.AtLeast ? range with { Upper = null }
            : relation == Operator.AtMost ? range with { Lower = null }
            : range;
    }

    private Reading DayIn(string text, TimeZoneInfo? zone)
    {
        var day = new DateCodec().Read(text);
        return day.Reason is { } reason
            ? Reading.Refusing(reason)
            : new(
                DaysFilter.On(column, new(day.Value, day.Value), zone),
                day.Value.ToString("d", CultureInfo.CurrentCulture));
    }

    private Reading MomentIn(string text, TimeZoneInfo zone)
    {
        var read = new DateTimeCodec().Read(text);
        if (read.Reason is { } reason)
        {
            return Reading.Refusing(reason);
        }

        var written = read.Value.Ticks;
        var start = read.Value.Kind == DateTimeKind.Utc ? written : Clocks.FirstMomentAt(written, zone);
        var isMinute = written % TimeSpan.TicksPerMinute == 0;
        var end = start + (isMinute ? TimeSpan.TicksPerMinute : TimeSpan.TicksPerSecond);
        var clock = TimeZoneInfo.ConvertTimeFromUtc(Clocks.Clamped(start), zone);
        return new(
            new Condition.Between(column, new(Clocks.Clamped(start)), new(Clocks.Clamped(end), IsInside: false)),
            clock.ToString(isMinute ? "g" : "G", CultureInfo.CurrentCulture));
    }
}
