using System.Linq.Expressions;

namespace QueryHtmx;

// The filters. Each applies only while its key has a value.
public sealed partial class QueryList<TQuery, TRow>
{
    /// <summary>Rows in which each word of a key stands in one of the columns, whatever its case.</summary>
    public QueryList<TQuery, TRow> Search(Expression<Func<TQuery, string?>> text, params Expression<Func<TRow, string?>>[] columns) =>
        WithSearch(FieldOf(text), columns, isFolded: false);

    /// <summary>The same whatever the accents too, in columns that hold what <see cref="QuerySearch.Fold"/> gives.</summary>
    public QueryList<TQuery, TRow> SearchFolded(Expression<Func<TQuery, string?>> text, params Expression<Func<TRow, string?>>[] columns) =>
        WithSearch(FieldOf(text), columns, isFolded: true);

    /// <summary>Rows whose column has the key's value.</summary>
    public QueryList<TQuery, TRow> Equal<TValue>(Func<TQuery, TValue?> value, Expression<Func<TRow, TValue?>> column) =>
        WithAnyOf(query => value(query), column);

    /// <summary>Rows whose column has one of the key's items.</summary>
    public QueryList<TQuery, TRow> AnyOf<TValue>(Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, TValue?>> column) =>
        WithAnyOf(values, column);

    /// <inheritdoc cref="AnyOf{TValue}(Func{TQuery, IEnumerable{TValue}}, Expression{Func{TRow, TValue}})"/>
    public QueryList<TQuery, TRow> AnyOf<TValue>(Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, TValue?>> column)
        where TValue : struct => WithAnyOf(values, column);

    /// <summary>Rows whose related collection holds one of the key's items.</summary>
    public QueryList<TQuery, TRow> AnyOf<TValue>(Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, IEnumerable<TValue>>> collection) =>
        WithAnyOf(values, collection);

    /// <summary>Rows whose related collection holds all of the key's items.</summary>
    public QueryList<TQuery, TRow> AllOf<TValue>(Func<TQuery, IEnumerable<TValue>?> values, Expression<Func<TRow, IEnumerable<TValue>>> collection) =>
        With((query, row, _) => Conditions.ValuesOf(values(query)) is [_, ..] all ? Conditions.HoldsAllOf(collection.At(row).Unconverted(), all) : null);

    /// <summary>Rows whose column has all of the key's flags.</summary>
    public QueryList<TQuery, TRow> Flags<TFlags>(Func<TQuery, TFlags> flags, Expression<Func<TRow, TFlags?>> column)
        where TFlags : struct, Enum =>
        With((query, row, _) => flags(query).Equals(default(TFlags)) ? null : Conditions.HasFlags(column.At(row).Unconverted(), flags(query)));

    /// <summary>Rows whose column is the value or more.</summary>
    public QueryList<TQuery, TRow> AtLeast<TValue>(Func<TQuery, TValue?> least, Expression<Func<TRow, TValue?>> column)
        where TValue : struct, IComparable<TValue> => Within(query => new QueryRange<TValue>(Min: least(query)), column);

    /// <summary>Rows whose column is the value or less.</summary>
    public QueryList<TQuery, TRow> AtMost<TValue>(Func<TQuery, TValue?> most, Expression<Func<TRow, TValue?>> column)
        where TValue : struct, IComparable<TValue> => Within(query => new QueryRange<TValue>(Max: most(query)), column);

    /// <summary>Rows whose column lies in a range, whose ends count as inside.</summary>
    public QueryList<TQuery, TRow> Within<TValue>(Func<TQuery, QueryRange<TValue>> range, Expression<Func<TRow, TValue?>> column)
        where TValue : struct, IComparable<TValue> => With(RangeCondition(range, column));

    /// <summary>Rows whose moment, in UTC, lies on one of the days as a time zone counts them. The whole last day is inside.</summary>
    public QueryList<TQuery, TRow> Days(Func<TQuery, QueryRange<DateOnly>> days, Expression<Func<TRow, DateTime?>> column, TimeZoneInfo zone) =>
        WithDays(days, column, zone);

    /// <summary>Rows whose moment lies on one of the days as a time zone counts them. The whole last day is inside.</summary>
    public QueryList<TQuery, TRow> Days(Func<TQuery, QueryRange<DateOnly>> days, Expression<Func<TRow, DateTimeOffset?>> column, TimeZoneInfo zone) =>
        WithDays(days, column, zone);

    /// <summary>A condition of your own, while the state asks for it.</summary>
    public QueryList<TQuery, TRow> When(Func<TQuery, bool> applies, Expression<Func<TRow, bool>> condition) =>
        With((query, row, _) => applies(query) ? condition.At(row) : null);

    /// <summary>A condition of your own that reads the state, whose values become parameters.</summary>
    public QueryList<TQuery, TRow> When(Func<TQuery, bool> applies, Expression<Func<TQuery, TRow, bool>> condition) =>
        With((query, row, _) => applies(query) ? condition.At(Trees.Parameter(query, typeof(TQuery))).Replace(condition.Parameters[1], row) : null);

    private static Func<TQuery, Expression, Table, Expression?> RangeCondition<TValue>(Func<TQuery, QueryRange<TValue>> range, LambdaExpression column)
        where TValue : struct, IComparable<TValue> => (query, row, table) =>
        {
            var (value, (min, max)) = (table.Ordered(column.At(row).Unconverted()), range(query));
            var from = min is null ? null : Conditions.IsWithin(value, min, isLower: true);
            var to = max is null ? null : Conditions.IsWithin(value, max, isLower: false);
            return from is null || to is null ? from ?? to : Expression.AndAlso(from, to);
        };

    private QueryList<TQuery, TRow> With(Func<TQuery, Expression, Table, Expression?> condition, Facet? facet = null) =>
        new(_parts with { Filters = _parts.Filters.Add(new(condition, facet)) });

    private QueryList<TQuery, TRow> WithAnyOf(Func<TQuery, object?> key, LambdaExpression column, Facet? facet = null)
    {
        Expression? ConditionFor(TQuery query, Expression row, Table _)
        {
            var (values, value) = (Conditions.ValuesOf(key(query)), column.At(row).Unconverted());
            if (values.Count == 0)
            {
                return null;
            }

            return Trees.ItemTypeOf(value.Type) is null ? Conditions.IsAnyOf(value, values) : Conditions.HoldsAnyOf(value, values);
        }

        return With(ConditionFor, facet);
    }

    private QueryList<TQuery, TRow> WithDays(Func<TQuery, QueryRange<DateOnly>> days, LambdaExpression column, TimeZoneInfo zone) =>
        With((query, row, table) => DayRange.For(days(query), table.Ordered(column.At(row).Unconverted()), zone));

    private QueryList<TQuery, TRow> WithSearch(QueryField field, LambdaExpression[] columns, bool isFolded)
    {
        if (columns.Length == 0)
        {
            throw new ArgumentException("A search needs a column. Add one, as in row => row.Name.", nameof(columns));
        }

        var searching = new QueryList<TQuery, TRow>(_parts with { Searches = _parts.Searches.Add(field) });
        return searching.With((query, row, table) =>
            WordSearch.For((string?)field.ValueIn(query), Array.ConvertAll(columns, column => column.At(row)), isFolded, table));
    }
}
