using System.Globalization;

namespace QueryHtmx;

/// <summary>
/// Some days, counted from whichever day it is, so that a bookmark of <c>last-7-days</c> stays up to date.
/// Weeks start on Monday.
/// </summary>
[QueryCodec(typeof(QueryPeriodCodec))]
public readonly record struct QueryPeriod
{
    internal const int MaxDays = 36_600;

    private readonly Unit _unit;

    /// <summary>How many units it lies from today. For a run of days, its length and direction.</summary>
    private readonly int _count;

    private QueryPeriod(Unit unit, int count) => (_unit, _count) = (unit, count);

    private enum Unit
    {
        Day,
        Week,
        Month,
        Year,
        Run,
    }

    /// <summary><c>today</c></summary>
    public static QueryPeriod Today => default;

    /// <summary><c>yesterday</c></summary>
    public static QueryPeriod Yesterday => new(Unit.Day, -1);

    /// <summary><c>this-week</c>, the whole of it.</summary>
    public static QueryPeriod ThisWeek => new(Unit.Week, 0);

    /// <summary><c>last-week</c>, the one before this.</summary>
    public static QueryPeriod LastWeek => new(Unit.Week, -1);

    /// <summary><c>this-month</c>, the whole of it.</summary>
    public static QueryPeriod ThisMonth => new(Unit.Month, 0);

    /// <summary><c>last-month</c>, the one before this.</summary>
    public static QueryPeriod LastMonth => new(Unit.Month, -1);

    /// <summary><c>this-year</c>, the whole of it.</summary>
    public static QueryPeriod ThisYear => new(Unit.Year, 0);

    /// <summary><c>last-year</c>, the one before this.</summary>
    public static QueryPeriod LastYear => new(Unit.Year, -1);

    internal string Label => WordSpelling.Label(ToString());

    /// <summary><c>last-7-days</c>, which are today and the six before it.</summary>
    public static QueryPeriod LastDays(int count) => RunOf(count, direction: -1);

    /// <summary><c>next-7-days</c>, which are today and the six after it.</summary>
    public static QueryPeriod NextDays(int count) => RunOf(count, direction: 1);

    /// <summary>Its first and its last day, as they are on some day.</summary>
    public QueryRange<DateOnly> DaysOn(DateOnly today)
    {
        // Day number 0 is a Monday.
        var monday = today.AddDays(-(today.DayNumber % 7));
        var (month, year) = (new DateOnly(today.Year, today.Month, 1), new DateOnly(today.Year, 1, 1));
        var (first, next) = _unit switch
        {
            Unit.Day => (today.AddDays(_count), today.AddDays(_count + 1)),
            Unit.Week => (monday.AddDays(7 * _count), monday.AddDays(7 * (_count + 1))),
            Unit.Month => (month.AddMonths(_count), month.AddMonths(_count + 1)),
            Unit.Year => (year.AddYears(_count), year.AddYears(_count + 1)),
            _ => _count < 0 ? (today.AddDays(_count + 1), today.AddDays(1)) : (today, today.AddDays(_count)),
        };
        return new(first, next.AddDays(-1));
    }

    /// <summary>As it is written in a URL.</summary>
    public override string ToString() => _unit switch
    {
        Unit.Day => _count == 0 ? "today" : "yesterday",
        Unit.Run =>
            string.Create(CultureInfo.InvariantCulture, $"{(_count < 0 ? "last" : "next")}-{Math.Abs(_count)}-days"),
        _ => $"{(_count < 0 ? "last" : "this")}-{WordSpelling.Kebab($"{_unit}")}",
    };

    private static QueryPeriod RunOf(int count, int direction)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MaxDays);
        return count == 1 ? Today : new(Unit.Run, count * direction);
    }
}
