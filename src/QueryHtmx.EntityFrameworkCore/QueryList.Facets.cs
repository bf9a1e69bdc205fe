using System.Linq.Expressions;

namespace QueryHtmx;

// The facets: filters whose choices are counted.
public sealed partial class QueryList<TQuery, TRow>
{
    /// <summary>Filters by a key's value, and counts the rows for each value of the column.</summary>
    /// <param name="key">The key.</param>
    /// <param name="column">The column.</param>
    /// <param name="values">The values to list, in their order. Giving them spares the query that finds those without results.</param>
    /// <param name="top">Lists only so many of the most frequent values, and those that are chosen.</param>
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, TValue?>> key, Expression<Func<TRow, TValue?>> column, IEnumerable<TValue>? values = null, int? top = null) =>
        WithFacet(key, column, values, top);

    /// <summary>Filters by any of a key's items, and counts the rows for each value of the column.</summary>
    /// <inheritdoc cref="Facet{TValue}(Expression{Func{TQuery, TValue}}, Expression{Func{TRow, TValue}}, IEnumerable{TValue}, int?)" path="/param"/>
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key, Expression<Func<TRow, TValue?>> column, IEnumerable<TValue>? values = null, int? top = null) =>
        WithFacet(key, column, values, top);

    /// <inheritdoc cref="Facet{TValue}(Expression{Func{TQuery, IEnumerable{TValue}}}, Expression{Func{TRow, TValue}}, IEnumerable{TValue}, int?)"/>
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key, Expression<Func<TRow, TValue?>> column, IEnumerable<TValue>? values = null, int? top = null)
        where TValue : struct => WithFacet(key, column, values, top);

    /// <summary>Filters by any of a key's items, and counts the rows for each value in a related collection.</summary>
    /// <inheritdoc cref="Facet{TValue}(Expression{Func{TQuery, TValue}}, Expression{Func{TRow, TValue}}, IEnumerable{TValue}, int?)" path="/param"/>
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key, Expression<Func<TRow, IEnumerable<TValue>>> column, IEnumerable<TValue>? values = null, int? top = null) =>
        WithFacet(key, column, values, top);

    /// <summary>Filters by a range, and finds the column's least and greatest value among the rows that match all else.</summary>
    public QueryList<TQuery, TRow> Facet<TValue>(Expression<Func<TQuery, QueryRange<TValue>>> key, Expression<Func<TRow, TValue?>> column)
        where TValue : struct, IComparable<TValue>
    {
        var path = Trees.PathOf(key.Body) ?? throw new ArgumentException($"'{key}' is not a property. Write it as query => query.Price.", nameof(key));
        return With(new RangeFacet<TValue>(path, RangeOf(key.Compile(), column)));
    }

    private QueryList<TQuery, TRow> WithFacet<TValue>(
        LambdaExpression key, LambdaExpression column, IEnumerable<TValue>? values, int? top)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(top ?? 1, nameof(top));
        var field = FieldOf(key);
        var isList = key.Body.Uncast().Type.ItemType() is not null;
        var filter = new AnyOfFilter(field.ValueIn, new(column) { IsCounted = true }, isList);
        var (path, keyType) = (field.Property.Name, typeof(TValue).NotNullable());
        return With(
            top is { } most
                ? new TopFacet(path, filter, keyType, most)
                : new ValueFacet(path, filter, keyType, values?.OfType<object>()));
    }

    private QueryList<TQuery, TRow> With(Facet facet) =>
        new(With(facet.Filter)._definition with { Facets = _definition.Facets.Add(facet) });
}
