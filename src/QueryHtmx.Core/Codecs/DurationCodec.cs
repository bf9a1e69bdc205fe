using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace QueryHtmx;

/// <summary>Writes ISO 8601 (<c>PT1H30M</c>). Also reads .NET's <c>1.02:30:00</c> and the short <c>1h 30m</c>.</summary>
internal sealed partial class DurationCodec() : BuiltInCodec<TimeSpan>(ValueKind.Other)
{
    private const int MaxLength = 100;

    private static readonly (string Group, long Ticks)[] Units =
    [
        ("weeks", 7 * TimeSpan.TicksPerDay), ("days", TimeSpan.TicksPerDay), ("hours", TimeSpan.TicksPerHour),
        ("minutes", TimeSpan.TicksPerMinute), ("seconds", TimeSpan.TicksPerSecond),
    ];

    public override QueryValue<TimeSpan> Read(ReadOnlySpan<char> text)
    {
        if (text.Length > MaxLength || Duration().Match(Typography.Flatten(text)) is not { Success: true } match)
        {
            return Reject(text.Trim() is [>= '0' and <= '9', .., >= '0' and <= '9'] && text.Count(':') == 1
                ? "It could be hours and minutes, or minutes and seconds. Write it as 1:30:00."
                : "It is not a duration in days, hours, minutes and seconds. Write it as PT1H30M.");
        }

        // Decimals, since TimeSpan.MinValue has no positive counterpart.
        var ticks = Units.Where(unit => match.Groups[unit.Group].Success)
            .Sum(unit => decimal.Parse(match.Groups[unit.Group].ValueSpan, CultureInfo.InvariantCulture) * unit.Ticks);
        ticks *= match.Groups["minus"].Success ? -1 : 1;
        return ticks is >= long.MinValue and <= long.MaxValue ? TimeSpan.FromTicks((long)ticks) : Reject(NumberSpelling.OutOfRange);
    }

    internal override ReadOnlySpan<char> Write(TimeSpan value, Span<char> buffer) => XmlConvert.ToString(value);

    [GeneratedRegex(
        """
        \A (?<minus>-)? (?=.*[0-9])
        ( P ((?<weeks>[0-9]{1,12})W)? ((?<days>[0-9]{1,12})D)?
            (T(?=[0-9]) ((?<hours>[0-9]{1,12}(\.[0-9]+)?)H)? ((?<minutes>[0-9]{1,12}(\.[0-9]+)?)M)? ((?<seconds>[0-9]{1,12}(\.[0-9]+)?)S)?)?
        | ((?<days>[0-9]{1,12})[.:])? (?<hours>[0-9]{1,12}) : (?<minutes>[0-5][0-9]) : (?<seconds>[0-5][0-9](\.[0-9]+)?)
        | ((?<days>[0-9]{1,12})[ ]?d(ays?)?[ ]?)? ((?<hours>[0-9]{1,12}(\.[0-9]+)?)[ ]?h(ours?|rs?)?[ ]?)?
            ((?<minutes>[0-9]{1,12})[ ]?m(in(ute)?s?)?[ ]?)? ((?<seconds>[0-9]{1,12}(\.[0-9]+)?)[ ]?s(ec(ond)?s?)?)?
        ) \z
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Duration();
}
