using System.Globalization;

namespace QueryHtmx.Tests;

public class PeriodTests
{
    private static readonly QueryPeriodCodec Codec = new();

    /// <summary>Today is a Sunday, at the end of a month that follows a leap day.</summary>
    [Theory]
    [InlineData("today", "today", "2024-03-31", "2024-03-31")]
    [InlineData("last-1-day", "today", "2024-03-31", "2024-03-31")]
    [InlineData("Yesterday", "yesterday", "2024-03-30", "2024-03-30")]
    [InlineData(" Past 7 days ", "last-7-days", "2024-03-25", "2024-03-31")]
    [InlineData("next_１４_days", "next-14-days", "2024-03-31", "2024-04-13")]
    [InlineData("thisWeek", "this-week", "2024-03-25", "2024-03-31")]
    [InlineData("last‑week", "last-week", "2024-03-18", "2024-03-24")]
    [InlineData("this-month", "this-month", "2024-03-01", "2024-03-31")]
    [InlineData("last-month", "last-month", "2024-02-01", "2024-02-29")]
    [InlineData("this-year", "this-year", "2024-01-01", "2024-12-31")]
    [InlineData("LAST YEAR", "last-year", "2023-01-01", "2023-12-31")]
    public void A_period_is_read_forgivingly_and_counted_from_today(
        string typed, string written, string first, string last)
    {
        var read = Codec.Read(typed);
        Assert.Equal((null, written), (read.Reason, Codec.Write(read.Value)));
        Assert.Equal(
            new(
                DateOnly.Parse(first, CultureInfo.InvariantCulture),
                DateOnly.Parse(last, CultureInfo.InvariantCulture)),
            read.Value.DaysOn(new(2024, 3, 31)));
    }

    [Theory]
    [InlineData("soon", "It is not a period.")]
    [InlineData("last-0-days", "A period has from 1 to 36,600 days.")]
    [InlineData("last-99999999999-days", "A period has from 1 to 36,600 days.")]
    public void Other_text_is_refused_with_the_reason(string typed, string reason) =>
        Assert.StartsWith(reason, Codec.Read(typed).Reason);
}
