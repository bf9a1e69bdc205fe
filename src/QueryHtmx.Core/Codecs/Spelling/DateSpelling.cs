using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>A date as it was written: with or without a time, with or without an offset from UTC.</summary>
internal readonly record struct WrittenDate(DateOnly Date, TimeOnly Time = default, TimeSpan? Offset = null);

/// <summary>The ways that people and programs write dates and times. Month and day names are English.</summary>
internal static partial class DateSpelling
{
    public const string NotADate = "It is not a date. Write it as 2024-12-31.";
    private const string NoSuchTime = "There is no such time.";
    private const int MaxLength = 100;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string Clock = @"(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,](?<fraction>[0-9]+))?)?|(?= ?[ap]))( ?(?<half>[ap])\.?m\.?)?";

    // A space may stand for the offset's plus, which an unencoded URL loses. Only after UTC does one digit make an offset.
    private const string Offset = @"( ?(?<utc>Z|UTC|GMT))?( ?(?<sign>[-+ ])(?<hours>[0-9]{2}|(?(utc)[0-9]|(?!)))(:?(?<minutes>[0-5][0-9]))?)?";
    private const string Zone = "(" + Offset + @"| \(" + Offset + @"\)|" + Offset + @" (?<zone>\([^)]*\)|[a-z]{2,5}|[a-z]+/[a-z_/]+))";

    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;

    /// <summary>Reads a date, or returns the reason why it cannot.</summary>
    public static string? Read(ReadOnlySpan<char> text, out WrittenDate written)
    {
        written = default;
        if (text is [_, _, _, _, '-', _, _, '-', _, _]
            && NumberSpelling.TryReadDigits(text[..4], out var year)
            && NumberSpelling.TryReadDigits(text[5..7], out var month)
            && NumberSpelling.TryReadDigits(text[8..], out var day))
        {
            return Compose((int)year, (int)month, (int)day, out written);
        }

        if (text.Length > MaxLength || DateAndTime().Match(Basic().Replace(Typography.Flatten(text), "${date}T${h}:${m}:${s}")) is not { Success: true } match)
        {
            return NotADate;
        }

        if (ReadDate(match.Groups["date"].Value, out written) is { } reason)
        {
            return reason;
        }

        if (!match.Groups["hour"].Success)
        {
            return null;
        }

        var offset = OffsetOf(match);
        if (TimeOf(match) is not { } time)
        {
            return NoSuchTime;
        }

        if (offset is null && match.Groups["zone"].Success)
        {
            return "A time zone's name can stand for several. Write its offset, as in +02:00.";
        }

        if (offset?.Duration() > TimeSpan.FromHours(14))
        {
            return "There is no such time zone.";
        }

        written = new(written.Date, time, offset);
        return null;
    }

    /// <summary>Reads a time of day, or returns the reason why it cannot.</summary>
    public static string? ReadTime(ReadOnlySpan<char> text, out TimeOnly time)
    {
        time = default;
        if (text.Length > MaxLength || TimeAlone().Match(Typography.Flatten(text)) is not { Success: true } match)
        {
            return "It is not a time of day. Write it as 17:30.";
        }

        if (OffsetOf(match) is not null || match.Groups["zone"].Success)
        {
            return "It has a time zone. Write the time alone, as 17:30.";
        }

        time = TimeOf(match).GetValueOrDefault();
        return TimeOf(match) is null ? NoSuchTime : null;
    }

    /// <summary>From 1 to 12, or 0 where no month's name starts so.</summary>
    public static int MonthNamed(string name) =>
        1 + Array.FindIndex(English.MonthNames, full => full.StartsWith(name, StringComparison.OrdinalIgnoreCase));

    private static string? ReadDate(string text, out WrittenDate written)
    {
        written = default;
        if (Date().Match(text) is not { Success: true } match)
        {
            return ShortYear().IsMatch(text) ? "Its year needs four digits. Write it as 2024-12-31." : NotADate;
        }

        var (month, day) = (Number(match, "month"), Number(match, "day"));
        if (match.Groups["name"] is { Success: true } name)
        {
            month = MonthNamed(name.Value);
            if (month == 0)
            {
                return "Its month has no English name. Write it as 2024-12-31.";
            }
        }
        else if (match.Groups["first"].Success)
        {
            var (first, second) = (Number(match, "first"), Number(match, "second"));
            if (first != second && first is >= 1 and <= 12 && second is >= 1 and <= 12)
            {
                return "Its day and month could be either way round. Write it as 2024-12-31.";
            }

            (month, day) = (Math.Min(first, second), Math.Max(first, second));
        }

        return Compose(Number(match, "year"), month, day, out written)
            ?? (written.Date.DayOfWeek.ToString().StartsWith(match.Groups["weekday"].Value, StringComparison.OrdinalIgnoreCase) ? null : "That date is on another day of the week.");
    }

    private static string? Compose(int year, int month, int day, out WrittenDate written)
    {
        var exists = year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        written = exists ? new(new DateOnly(year, month, day)) : default;
        return exists ? null : "There is no such date.";
    }

    private static TimeOnly? TimeOf(Match match)
    {
        var (hour, minute, second) = (Number(match, "hour"), Number(match, "minute"), Number(match, "second"));
        if (match.Groups["half"] is { Success: true } half)
        {
            hour = hour is < 1 or > 12 ? int.MaxValue : (hour % 12) + (half.Value is "p" or "P" ? 12 : 0);
        }

        var ticks = int.Parse(match.Groups["fraction"].Value.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture);
        return hour < 24 && minute < 60 && second < 60 ? new TimeOnly(hour, minute, second).Add(TimeSpan.FromTicks(ticks)) : null;
    }

    private static TimeSpan? OffsetOf(Match match) => match.Groups["sign"].Success || match.Groups["utc"].Success
        ? new TimeSpan(Number(match, "hours"), Number(match, "minutes"), 0) * (match.Groups["sign"].Value == "-" ? -1 : 1)
        : null;

    private static int Number(Match match, string group) =>
        match.Groups[group] is { Success: true } digits ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"\A(?<date>[0-9]{8})T(?<h>[0-9]{2})(?<m>[0-9]{2})(?<s>[0-9]{2})", Options)]
    private static partial Regex Basic();

    [GeneratedRegex(@"\A(?<date>.+?)((T|,? (at )?)" + Clock + Zone + @")?\z", Options)]
    private static partial Regex DateAndTime();

    [GeneratedRegex(@"\A" + Clock + Zone + @"\z", Options)]
    private static partial Regex TimeAlone();

    [GeneratedRegex(@"\A[0-9]{1,2}[-/. ]([0-9]{1,2}|[a-z]{3,9})[-/. ][0-9]{2}\z", Options)]
    private static partial Regex ShortYear();

    [GeneratedRegex(
        """
        \A ((?<weekday>(mon|tue|wed|thu|fri|sat|sun)[a-z]*) \.?,?[ ])?
        ( (?<year>[0-9]{4}) ([-/.年년][ ]?|[ ]) (?<month>[0-9]{1,2}) ([-/.月월][ ]?|[ ]) (?<day>[0-9]{1,2}) [.日일]?
        | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})
        | (?<first>[0-9]{1,2}) ([-/.][ ]?|[ ]) (?<second>[0-9]{1,2}) ([-/.][ ]?|[ ]) (?<year>[0-9]{4})
        | (?<day>[0-9]{1,2}) (st|nd|rd|th)? ([ ]of)? [-/. ]* (?<name>\p{L}{3,9}) [-/., ]* (?<year>[0-9]{4})
        | (?<name>\p{L}{3,9}) [-/. ]* (?<day>[0-9]{1,2}) (st|nd|rd|th)? [-/, ]+ (?<year>[0-9]{4})
        | (?<year>[0-9]{4}) [-/ ] (?<name>\p{L}{3,9}) [-/ ] (?<day>[0-9]{1,2})
        ) \z
        """,
        Options | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Date();
}
