using System.Linq.Expressions;
using System.Numerics;
using System.Runtime.CompilerServices;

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
        WithValues(key, column, values, top);

    /// <summary>Filters by any of a key's items, and counts the rows for each value of the column.</summary>
    /// <inheritdoc cref="Facet{TValue}(Expression{Func{TQuery, TValue}}, Expression{Func{TRow, TValue}}, IEnumerable{TValue}, int?)" path="/param"/>
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key, Expression<Func<TRow, TValue?>> column, IEnumerable<TValue>? values = null, int? top = null) =>
        WithValues(key, column, values, top);

    /// <inheritdoc cref="Facet{TValue}(Expression{Func{TQuery, IEnumerable{TValue}}}, Expression{Func{TRow, TValue}}, IEnumerable{TValue}, int?)"/>
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key, Expression<Func<TRow, TValue?>> column, IEnumerable<TValue>? values = null, int? top = null)
        where TValue : struct => WithValues(key, column, values, top);

    /// <summary>Filters by any of a key's items, and counts the rows for each value in a related collection.</summary>
    /// <inheritdoc cref="Facet{TValue}(Expression{Func{TQuery, TValue}}, Expression{Func{TRow, TValue}}, IEnumerable{TValue}, int?)" path="/param"/>
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key, Expression<Func<TRow, IEnumerable<TValue>>> column, IEnumerable<TValue>? values = null, int? top = null) =>
        WithValues(key, column, values, top);

    /// <summary>The same for values that an item may lack.</summary>
    [OverloadResolutionPriority(-1)]
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key,
        Expression<Func<TRow, IEnumerable<TValue?>>> column,
        Func<QueryFacet<TQuery, TRow, TValue>, QueryFacet<TQuery, TRow, TValue>>? options = null)
        where TValue : struct => WithOptions(key, column, options ?? (facet => facet));

    /// <summary>
    /// The same with options, as in <c>facet => facet.Label(issue => issue.Author.Login).Top(10)</c>.
    /// </summary>
    [OverloadResolutionPriority(-2)] // A list and a collection would fit as single values too.
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, TValue?>> key,
        Expression<Func<TRow, TValue?>> column,
        Func<QueryFacet<TQuery, TRow, TValue>, QueryFacet<TQuery, TRow, TValue>> options) =>
        WithOptions(key, column, options);

    /// <summary>The same for any of a key's items.</summary>
    [OverloadResolutionPriority(-1)]
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key,
        Expression<Func<TRow, TValue?>> column,
        Func<QueryFacet<TQuery, TRow, TValue>, QueryFacet<TQuery, TRow, TValue>> options) =>
        WithOptions(key, column, options);

    /// <summary>The same for any of a key's items.</summary>
    [OverloadResolutionPriority(-1)]
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key,
        Expression<Func<TRow, TValue?>> column,
        Func<QueryFacet<TQuery, TRow, TValue>, QueryFacet<TQuery, TRow, TValue>> options)
        where TValue : struct => WithOptions(key, column, options);

    /// <summary>The same for the values in a related collection.</summary>
    [OverloadResolutionPriority(-1)]
    public QueryList<TQuery, TRow> Facet<TValue>(
        Expression<Func<TQuery, IEnumerable<TValue>?>> key,
        Expression<Func<TRow, IEnumerable<TValue>>> column,
        Func<QueryFacet<TQuery, TRow, TValue>, QueryFacet<TQuery, TRow, TValue>> options) =>
        WithOptions(key, column, options);

    /// <summary>Filters by a range, and finds the column's least and greatest value among the rows that match all else.</summary>
    public QueryList<TQuery, TRow> Facet<TValue>(Expression<Func<TQuery, QueryRange<TValue>>> key, Expression<Func<TRow, TValue?>> column)
        where TValue : struct, IComparable<TValue> =>
            With(new RangeFacet<TValue>(PathOf(key), RangeOf(key.Compile(), column)));

    /// <summary>The same, and counts the rows in equal steps between those two, for <c>query-histogram</c>.</summary>
    /// <param name="key">The range.</param>
    /// <param name="column">The column.</param>
    /// <param name="bars">How many steps there are at most, up to 100.</param>
    public QueryList<TQuery, TRow> Histogram<TValue>(
        Expression<Func<TQuery, QueryRange<TValue>>> key, Expression<Func<TRow, TValue?>> column, int bars = 20)
        where TValue : struct, INumber<TValue>
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bars);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bars, 100);
        return With(new HistogramFacet<TValue>(PathOf(key), RangeOf(key.Compile(), column), bars));
    }

    /// <summary>Filters by nodes of a tree, each with all that is below it, and counts the rows of each node.</summary>
    /// <param name="key">The chosen nodes' ids.</param>
    /// <param name="column">The id of a row's node, or a collection of those.</param>
    /// <param name="id">A node's id. Write the node's type here, as in <c>(Category node) => node.Id</c>.</param>
    /// <param name="parent">The id of a node's parent, which is null for a root.</param>
    /// <param name="label">A node's name.</param>
    public QueryList<TQuery, TRow> Tree<TNode, TId>(
        Expression<Func<TQuery, IEnumerable<TId>?>> key,
        Expression<Func<TRow, object?>> column,
        Expression<Func<TNode, TId>> id,
        Expression<Func<TNode, object?>> parent,
        Expression<Func<TNode, string?>> label) =>
        WithTree(FieldOf(key), new(column) { IsCounted = true }, new(new(id), new(parent), new(label)));

    /// <summary>The same for one node at a time.</summary>
    public QueryList<TQuery, TRow> Tree<TNode, TId>(
        Expression<Func<TQuery, TId?>> key,
        Expression<Func<TRow, object?>> column,
        Expression<Func<TNode, TId>> id,
        Expression<Func<TNode, object?>> parent,
        Expression<Func<TNode, string?>> label) =>
        WithTree(FieldOf(key), new(column) { IsCounted = true }, new(new(id), new(parent), new(label)));

    /// <summary>
    /// Filters by attributes from a table of names and values, as in <c>attr.colour=red</c>, and counts them.
    /// </summary>
    public QueryList<TQuery, TRow> Attributes<TItem>(
        Expression<Func<TQuery, IReadOnlyDictionary<string, IReadOnlyList<string>>?>> key,
        Expression<Func<TRow, IEnumerable<TItem>>> collection,
        Expression<Func<TItem, string?>> name,
        Expression<Func<TItem, string?>> value) =>
        With(new AttributeFacet(PathOf(key), new(FieldOf(key), new(collection), name, value)));

    private static string PathOf(LambdaExpression key) => Trees.PathOf(key.Body)
        ?? throw new ArgumentException($"'{key}' is not a property. Write it as query => query.Price.", nameof(key));

    private QueryList<TQuery, TRow> WithValues<TValue>(
        LambdaExpression key, LambdaExpression column, IEnumerable<TValue>? values, int? top)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(top ?? 1, nameof(top));
        return WithOptions<TValue>(
            key, column, facet => new(facet.Options with { Given = values?.OfType<object>().ToList(), Top = top }));
    }

    private QueryList<TQuery, TRow> WithOptions<TValue>(
        LambdaExpression key,
        LambdaExpression column,
        Func<QueryFacet<TQuery, TRow, TValue>, QueryFacet<TQuery, TRow, TValue>> choose)
    {
        var usual = new FacetOptions(FieldOf(key), typeof(TValue).NotNullable(), new(column) { IsCounted = true })
        {
            IsList = key.Body.Uncast().Type.ItemType() is not null,
        };
        var options = choose(new(usual)).Options;
        var list = (options.Except is { } except ? With(except) : this).With(options.Build());
        return new(list._definition with { FacetOptions = _definition.FacetOptions.Add(options) });
    }

    private QueryList<TQuery, TRow> WithTree(QueryField key, Column column, Hierarchy tree) =>
        column.Type == tree.Id.Type && tree.Parent.Type == tree.Id.Type
            ? With(new TreeFacet(key.Property.Name, new(key, column, tree)))
            : throw new ArgumentException(
                $"'{column.Written}' and '{tree.Parent.Written}' must both give ids like '{tree.Id.Written}', "
                + $"a {tree.Id.Type.Name}. Name the foreign keys, "
                + "as in row => row.CategoryId and node => node.ParentId.",
                nameof(column));

    private QueryList<TQuery, TRow> With(Facet facet) =>
        new(With(facet.Filter)._definition with { Facets = _definition.Facets.Add(facet) });
}
