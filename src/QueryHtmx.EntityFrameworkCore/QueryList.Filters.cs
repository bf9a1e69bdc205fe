using System.Linq.Expressions;

namespace QueryHtmx;

// The filters. Each applies only while its key has a value.
public sealed partial class QueryList<TQuery, TRow>
{
    /// <summary>
    /// Rows in which each word or quoted phrase of a key stands in one of the columns, whatever its case and accents.
    /// </summary>
    public QueryList<TQuery, TRow> Search(Expression<Func<TQuery, string?>> text, params Expression<Func<TRow, string?>>[] columns) =>
        Search(text, search => columns.Aggregate(search, (earlier, column) => earlier.Text(column)));

    /// <summary>The same but faster, in columns that hold what <see cref="QuerySearch"/> gives.</summary>
    public QueryList<TQuery, TRow> SearchFolded(Expression<Func<TQuery, string?>> text, params Expression<Func<TRow, string?>>[] columns) =>
        Search(text, search => columns.Aggregate(search, (earlier, column) => earlier.Folded(column)));

    /// <summary>
    /// The same in related collections and codes too, as in <c>search => search.Text(...).Code(...)</c>.
    /// </summary>
    public QueryList<TQuery, TRow> Search(
        Expression<Func<TQuery, string?>> text, Func<QuerySearchColumns<TRow>, QuerySearchColumns<TRow>> columns) =>
        columns(new([], allowsExclusions: false)) is { Columns: [_, ..] } search
            ? With(new SearchFilter(FieldOf(text), search.Columns, search.AllowsExclusions))
            : throw new ArgumentException("A search needs a column. Add one, as in row => row.Name.", nameof(columns));

    /// <summary>Rows whose column has the key's value.</summary>
    public QueryList<TQuery, TRow> Equal<TValue>(Func<TQuery, TValue?> value, Expression<Func<TRow, TValue?>> column) =>
        With(new AnyOfFilter(query => value((TQuery)query), new(column), isList: false));

    /// <summary>Rows whose column has one of the key's items.</summary>
    public QueryList<TQuery, TRow> AnyOf<TValue>(Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, TValue?>> column) =>
        WithAnyOf(values, column);

    /// <inheritdoc cref="AnyOf{TValue}(Func{TQuery, IEnumerable{TValue}}, Expression{Func{TRow, TValue}})"/>
    public QueryList<TQuery, TRow> AnyOf<TValue>(Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, TValue?>> column)
        where TValue : struct => WithAnyOf(values, column);

    /// <summary>Rows whose related collection holds one of the key's items.</summary>
    public QueryList<TQuery, TRow> AnyOf<TValue>(Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, IEnumerable<TValue>>> collection) =>
        WithAnyOf(values, collection);

    /// <summary>The same for values that an item may lack.</summary>
    public QueryList<TQuery, TRow> AnyOf<TValue>(
        Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, IEnumerable<TValue?>>> collection)
        where TValue : struct => WithAnyOf(values, collection);

    /// <summary>Rows whose related collection holds all of the key's items.</summary>
    public QueryList<TQuery, TRow> AllOf<TValue>(Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, IEnumerable<TValue>>> collection) =>
        With(new AllOfFilter(query => values((TQuery)query), new(collection)));

    /// <summary>Rows whose column has all of the key's flags.</summary>
    public QueryList<TQuery, TRow> Flags<TFlags>(Func<TQuery, TFlags> flags, Expression<Func<TRow, TFlags?>> column)
        where TFlags : struct, Enum => With(new FlagsFilter<TFlags>(query => flags((TQuery)query), new(column)));

    /// <summary>Rows whose column is the value or more.</summary>
    public QueryList<TQuery, TRow> AtLeast<TValue>(Func<TQuery, TValue?> least, Expression<Func<TRow, TValue?>> column)
        where TValue : struct, IComparable<TValue> => Within(query => new QueryRange<TValue>(Min: least(query)), column);

    /// <summary>Rows whose column is the value or less.</summary>
    public QueryList<TQuery, TRow> AtMost<TValue>(Func<TQuery, TValue?> most, Expression<Func<TRow, TValue?>> column)
        where TValue : struct, IComparable<TValue> => Within(query => new QueryRange<TValue>(Max: most(query)), column);

    /// <summary>Rows whose column lies in a range, whose ends count as inside.</summary>
    public QueryList<TQuery, TRow> Within<TValue>(Func<TQuery, QueryRange<TValue>> range, Expression<Func<TRow, TValue?>> column)
        where TValue : struct, IComparable<TValue> => With(RangeOf(range, column));

    /// <summary>
    /// Rows whose moment, in UTC, lies on one of the days in <see cref="QueryListContext.TimeZone"/>. The whole last
    /// day is inside.
    /// </summary>
    public QueryList<TQuery, TRow> Days(
        Func<TQuery, QueryRange<DateOnly>> days, Expression<Func<TRow, DateTime?>> column) =>
        WithDays(days, column, zone: null);

    /// <summary>
    /// Rows whose moment lies on one of the days in <see cref="QueryListContext.TimeZone"/>. The whole last day is
    /// inside.
    /// </summary>
    public QueryList<TQuery, TRow> Days(
        Func<TQuery, QueryRange<DateOnly>> days, Expression<Func<TRow, DateTimeOffset?>> column) =>
        WithDays(days, column, zone: null);

    /// <summary>Rows whose moment, in UTC, lies on one of the days as a time zone counts them. The whole last day is inside.</summary>
    public QueryList<TQuery, TRow> Days(Func<TQuery, QueryRange<DateOnly>> days, Expression<Func<TRow, DateTime?>> column, TimeZoneInfo zone) =>
        WithDays(days, column, zone);

    /// <summary>Rows whose moment lies on one of the days as a time zone counts them. The whole last day is inside.</summary>
    public QueryList<TQuery, TRow> Days(Func<TQuery, QueryRange<DateOnly>> days, Expression<Func<TRow, DateTimeOffset?>> column, TimeZoneInfo zone) =>
        WithDays(days, column, zone);

    /// <summary>A condition of your own, while the state asks for it.</summary>
    public QueryList<TQuery, TRow> When(Func<TQuery, bool> applies, Expression<Func<TRow, bool>> condition) =>
        With(new WhenFilter(query => applies((TQuery)query), condition));

    /// <summary>A condition of your own that reads the state, whose values become parameters.</summary>
    public QueryList<TQuery, TRow> When(Func<TQuery, bool> applies, Expression<Func<TQuery, TRow, bool>> condition) =>
        With(new WhenFilter(query => applies((TQuery)query), condition));

    /// <summary>
    /// Makes all conditions on a collection hold for the same item, so that red and L finds no shirt that is sold only
    /// as red S and blue L.
    /// </summary>
    public QueryList<TQuery, TRow> SameItem<TItem>(Expression<Func<TRow, IEnumerable<TItem>>> collection) =>
        new(_definition with { SharedItems = _definition.SharedItems.Add(new(new(collection))) });

    private static RangeFilter<TValue> RangeOf<TValue>(Func<TQuery, QueryRange<TValue>> range, LambdaExpression column)
        where TValue : struct, IComparable<TValue> => new(query => range((TQuery)query), new(column));

    private QueryList<TQuery, TRow> With(Filter filter) =>
        new(_definition with { Filters = _definition.Filters.Add(filter) });

    private QueryList<TQuery, TRow> WithAnyOf(Func<TQuery, object?> values, LambdaExpression column) =>
        With(new AnyOfFilter(query => values((TQuery)query), new(column), isList: true));

    private QueryList<TQuery, TRow> WithDays(
        Func<TQuery, QueryRange<DateOnly>> days, LambdaExpression column, TimeZoneInfo? zone) =>
        With(new DaysFilter(query => days((TQuery)query), new(column), zone));
}
