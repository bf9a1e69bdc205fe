using System.Linq.Expressions;

namespace QueryHtmx;

// The facets whose choices are conditions, and not a column's values.
public sealed partial class QueryList<TQuery, TRow>
{
    private static readonly QueryPeriod[] UsualPeriods =
        [QueryPeriod.Today, QueryPeriod.LastDays(7), QueryPeriod.LastDays(30), QueryPeriod.ThisYear];

    /// <summary>A checkbox with a count. Its condition holds while it is ticked.</summary>
    public QueryList<TQuery, TRow> Switch(Expression<Func<TQuery, bool>> key, Expression<Func<TRow, bool>> condition) =>
        WithCases(key, field => new SwitchCase(field, condition));

    /// <summary>Gives each member of an enum key a condition and a count, as tabs have them.</summary>
    public QueryList<TQuery, TRow> Cases<TCase>(
        Expression<Func<TQuery, TCase?>> key, params (TCase Value, Expression<Func<TRow, bool>> Condition)[] cases)
        where TCase : struct, Enum => WithLambdas(key, cases);

    /// <summary>The same for a list, which finds the rows that meet any of its items' conditions.</summary>
    public QueryList<TQuery, TRow> Cases<TCase>(
        Expression<Func<TQuery, IEnumerable<TCase>?>> key,
        params (TCase Value, Expression<Func<TRow, bool>> Condition)[] cases)
        where TCase : struct, Enum => WithLambdas(key, cases);

    /// <summary>Counted bands, such as those of a price. The key holds the starts of the chosen ones.</summary>
    /// <param name="key">The key.</param>
    /// <param name="column">The column, or a related collection.</param>
    /// <param name="starts">
    /// Where each band starts, from the least up. It ends just before the next, and the last is open.
    /// </param>
    /// <param name="label">
    /// Names a band by its start and its end. The default is "50–100", and "200+" for the last.
    /// </param>
    public QueryList<TQuery, TRow> Buckets<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key,
        Expression<Func<TRow, object?>> column,
        IEnumerable<TValue> starts,
        Func<TValue, TValue?, string>? label = null)
        where TValue : struct, IComparable<TValue> => WithBuckets(key, column, starts, label);

    /// <summary>The same for one band at a time.</summary>
    public QueryList<TQuery, TRow> Buckets<TValue>(
        Expression<Func<TQuery, TValue?>> key,
        Expression<Func<TRow, object?>> column,
        IEnumerable<TValue> starts,
        Func<TValue, TValue?, string>? label = null)
        where TValue : struct, IComparable<TValue> => WithBuckets(key, column, starts, label);

    /// <summary>Counted least values, as in "4 stars and up".</summary>
    /// <param name="key">The key.</param>
    /// <param name="column">The column, or a related collection.</param>
    /// <param name="values">The values to list, in their order.</param>
    /// <param name="label">Names a value. The default is "4+".</param>
    public QueryList<TQuery, TRow> Thresholds<TValue>(
        Expression<Func<TQuery, TValue?>> key,
        Expression<Func<TRow, object?>> column,
        IEnumerable<TValue> values,
        Func<TValue, string>? label = null)
        where TValue : struct, IComparable<TValue> =>
        WithCases(key, field => new ThresholdCases<TValue>(field, ColumnOf<TValue>(column), [.. values], label));

    /// <summary>Counted periods such as the last 7 days, by the request's time zone and clock.</summary>
    /// <param name="key">The key.</param>
    /// <param name="column">A column of moments or dates.</param>
    /// <param name="periods">The periods to list. By default: today, the last 7 and 30 days, and this year.</param>
    public QueryList<TQuery, TRow> Periods(
        Expression<Func<TQuery, QueryPeriod?>> key,
        Expression<Func<TRow, object?>> column,
        params QueryPeriod[] periods)
    {
        var holdsDates = new Column(column).Type == typeof(DateOnly);
        var days = holdsDates ? ColumnOf<DateOnly>(column) : ColumnOf<DateTime>(column);
        return WithCases(key, field => new PeriodCases(field, days, periods is [] ? UsualPeriods : periods));
    }

    private static Column ColumnOf<TValue>(LambdaExpression lambda)
    {
        static Type KindOf(Type type) =>
            type.IsNumber() ? typeof(decimal) : type == typeof(DateTimeOffset) ? typeof(DateTime) : type;

        var column = new Column(lambda);
        return KindOf(column.Type) == KindOf(typeof(TValue)) ? column : throw new ArgumentException(
            $"'{lambda}' is a {column.Type.Name}, which cannot be compared with a {typeof(TValue).Name}. "
            + "Name another column.",
            nameof(lambda));
    }

    private QueryList<TQuery, TRow> WithLambdas<TCase>(
        LambdaExpression key, (TCase Value, Expression<Func<TRow, bool>> Condition)[] cases)
        where TCase : struct, Enum
    {
        if (Enum.GetValues<TCase>().Except(cases.Select(each => each.Value)).ToList() is [var missing, ..])
        {
            var name = $"{typeof(TCase).Name}.{missing}";
            throw new ArgumentException(
                $"{name} has no condition. Add ({name}, row => ...), which is row => true for all rows.",
                nameof(cases));
        }

        return WithCases(key, field => new LambdaCases(field, [.. cases.Select(each => (each.Value, each.Condition))]));
    }

    private QueryList<TQuery, TRow> WithBuckets<TValue>(
        LambdaExpression key, LambdaExpression column, IEnumerable<TValue> starts, Func<TValue, TValue?, string>? label)
        where TValue : struct, IComparable<TValue>
    {
        var all = starts.ToList();
        return all is [_, ..] && all.SequenceEqual(all.Distinct().Order())
            ? WithCases(key, field => new BucketCases<TValue>(field, ColumnOf<TValue>(column), all, label))
            : throw new ArgumentException(
                "Give the start of each band, from the least up, as in [0, 50, 100].", nameof(starts));
    }

    private QueryList<TQuery, TRow> WithCases(LambdaExpression key, Func<QueryField, CaseFilter> filterFor) =>
        With(new CaseFacet(PathOf(key), filterFor(FieldOf(key))));
}
