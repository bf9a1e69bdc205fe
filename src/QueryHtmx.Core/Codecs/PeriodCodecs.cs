using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>A month or a week, as the day that it starts on. Any other day of it is the same state.</summary>
internal abstract class PeriodCodec(ValueKind kind) : BuiltInCodec<DateOnly>(kind)
{
    private const int MaxLength = 100;

    protected abstract string NotAPeriod { get; }

    public sealed override QueryValue<DateOnly> Read(ReadOnlySpan<char> text)
    {
        if (text.Length <= MaxLength && ReadPeriod(Typography.Flatten(text)) is { } period)
        {
            return period;
        }

        var day = DefaultCodecs.For<DateOnly>().Read(text);
        return day.Reason is null ? StartOf(day.Value) : Reject(day.Reason == DateSpelling.NotADate ? NotAPeriod : day.Reason);
    }

    public sealed override bool AreEqual(DateOnly x, DateOnly y) => StartOf(x) == StartOf(y);

    protected static int Number(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>Null where the text does not have the form of one.</summary>
    protected abstract QueryValue<DateOnly>? ReadPeriod(string text);

    protected abstract DateOnly StartOf(DateOnly day);
}

internal sealed partial class MonthCodec() : PeriodCodec(ValueKind.Month)
{
    protected override string NotAPeriod => "It is not a month. Write it as 2024-12.";

    internal override ReadOnlySpan<char> Write(DateOnly value, Span<char> buffer) => Format(value, buffer, "yyyy-MM");

    protected override DateOnly StartOf(DateOnly day) => new(day.Year, day.Month, 1);

    protected override QueryValue<DateOnly>? ReadPeriod(string text)
    {
        if (Month().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var name = match.Groups["name"];
        var (year, month) = (Number(match, "year"), name.Success ? DateSpelling.MonthNamed(name.Value) : Number(match, "month"));
        if (name.Success && month == 0)
        {
            return Reject("Its month has no English name. Write it as 2024-12.");
        }

        return year >= 1 && month is >= 1 and <= 12 ? new DateOnly(year, month, 1) : Reject("There is no such month.");
    }

    [GeneratedRegex(
        """
        \A ( (?<year>[0-9]{4}) [-/.年년 ][ ]? (?<month>[0-9]{1,2}) [月월]?
           | (?<month>[0-9]{1,2}) [-/. ] (?<year>[0-9]{4})
           | (?<name>\p{L}{3,9}) [-/., ]+ (?<year>[0-9]{4})
           ) \z
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Month();
}

/// <summary>Weeks are those of ISO 8601, as in a browser's week input: they start on Monday.</summary>
internal sealed partial class WeekCodec() : PeriodCodec(ValueKind.Week)
{
    protected override string NotAPeriod => "It is not a week. Write it as 2024-W52.";

    internal override ReadOnlySpan<char> Write(DateOnly value, Span<char> buffer) =>
        string.Create(CultureInfo.InvariantCulture, $"{ISOWeek.GetYear(value):D4}-W{ISOWeek.GetWeekOfYear(value):D2}");

    // Day number 0 is a Monday.
    protected override DateOnly StartOf(DateOnly day) => day.AddDays(-(day.DayNumber % 7));

    protected override QueryValue<DateOnly>? ReadPeriod(string text)
    {
        if (Week().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (year, week) = (Number(match, "year"), Number(match, "week"));
        var exists = year >= 1 && week >= 1 && week <= ISOWeek.GetWeeksInYear(year);
        return exists ? ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday) : Reject("There is no such week.");
    }

    [GeneratedRegex(
        @"\A((?<year>[0-9]{4})[-/ ]?w(eek)? ?(?<week>[0-9]{1,2})|w(eek)? ?(?<week>[0-9]{1,2})[-/, ]+(?<year>[0-9]{4}))\z",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Week();
}
