using System.ComponentModel;
using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>The codec of a <see cref="QueryPeriod"/>. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class QueryPeriodCodec : QueryCodec<QueryPeriod>
{
    private static readonly QueryPeriod[] Usual =
    [
        QueryPeriod.Today, QueryPeriod.Yesterday, QueryPeriod.LastDays(7), QueryPeriod.LastDays(30),
        QueryPeriod.ThisWeek, QueryPeriod.LastWeek, QueryPeriod.ThisMonth, QueryPeriod.LastMonth,
        QueryPeriod.ThisYear, QueryPeriod.LastYear,
    ];

    internal override bool IsTrusted => true;

    internal override IEnumerable<(QueryPeriod Value, string Label)> Choices =>
        Usual.Select(period => (period, period.Label));

    /// <inheritdoc/>
    public override QueryValue<QueryPeriod> Read(ReadOnlySpan<char> text)
    {
        var words = WordSpelling.Fold(Typography.Flatten(text));
        if (Array.FindAll(Usual, period => WordSpelling.Fold($"{period}") == words) is [var named])
        {
            return named;
        }

        if (Run().Match(words) is not { Success: true } run)
        {
            return Reject("It is not a period. Write it as today, last-7-days or this-month.");
        }

        if (!int.TryParse(run.Groups["count"].ValueSpan, CultureInfo.InvariantCulture, out var count)
            || count is < 1 or > QueryPeriod.MaxDays)
        {
            return Reject("A period has from 1 to 36,600 days.");
        }

        return run.Groups["next"].Success ? QueryPeriod.NextDays(count) : QueryPeriod.LastDays(count);
    }

    /// <inheritdoc/>
    public override string Write(QueryPeriod value) => value.ToString();

    [GeneratedRegex(@"\A(LAST|PAST|(?<next>NEXT))(?<count>[0-9]+)DAYS?\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Run();
}
