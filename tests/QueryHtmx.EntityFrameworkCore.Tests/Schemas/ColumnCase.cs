using System.Linq.Expressions;
using Builder = QueryHtmx.QueryList<QueryHtmx.Tests.SpecimenQuery, QueryHtmx.Tests.Specimen>;

namespace QueryHtmx.Tests;

/// <summary>
/// One column under proof: how a list uses it, and what its values are, worked out in the plainest way.
/// </summary>
/// <param name="Key">The list key that chooses its values.</param>
/// <param name="Column">The column.</param>
/// <param name="WithFacet">Adds it as a facet, with or without <c>top</c>.</param>
/// <param name="ChoicesIn">Reads that facet.</param>
internal sealed record ColumnCase(
    LambdaExpression Key, LambdaExpression Column, Func<Builder, int?, Builder> WithFacet,
    Func<QueryResults<SpecimenQuery, int>, IReadOnlyList<QueryChoice>> ChoicesIn)
{
    private readonly Delegate _read = Column.Compile();

    public Func<Builder, bool, Builder>? WithOrder { get; init; }

    public Func<Builder, Builder>? WithAllOf { get; init; }

    public RangeCase? Range { get; init; }

    /// <summary>Whether its collation ignores case, in every database.</summary>
    public bool IgnoresCase { get; init; }

    /// <summary>Whether databases hold an enum's name, and so order by that.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether SQLite stores it in a way that has no order.</summary>
    public bool IsUnorderedInSqlite { get; init; }

    public static ColumnCase Of<T>(
        Expression<Func<SpecimenQuery, IEnumerable<T>?>> key, Expression<Func<Specimen, T?>> column)
        where T : struct =>
            new(
                key,
                column,
                (list, top) => list.Facet(key, column, top: top),
                results => results.ChoicesOf(key))
            { WithOrder = OrderBy(column) };

    public static ColumnCase Of<T>(
        Expression<Func<SpecimenQuery, IEnumerable<T>?>> key, Expression<Func<SpecimenQuery, QueryRange<T>>> range,
        Expression<Func<Specimen, T?>> column)
        where T : struct, IComparable<T> => Of(key, column) with
        {
            Range = new(
                list => list.Facet(range, column),
                (min, max) => Having(new(), range, new QueryRange<T>((T?)min, (T?)max)),
                results => (results.BoundsOf(range).Min, results.BoundsOf(range).Max)),
        };

    public static ColumnCase Text(Expression<Func<Specimen, string?>> column)
    {
        Expression<Func<SpecimenQuery, IEnumerable<string>?>> key = query => query.Texts;
        return new(
            key,
            column,
            (list, top) => list.Facet(key, column, top: top),
            results => results.ChoicesOf(key))
        { WithOrder = OrderBy(column) };
    }

    public static ColumnCase Items<T>(
        Expression<Func<SpecimenQuery, IEnumerable<T>?>> key, Expression<Func<Specimen, IEnumerable<T>>> column) =>
        new(key, column, (list, top) => list.Facet(key, column, top: top), results => results.ChoicesOf(key))
        {
            WithAllOf = list => list.AllOf(key.Compile(), column),
        };

    /// <summary>The state in which these values are chosen, as it comes back from its URL.</summary>
    public SpecimenQuery Choosing(SpecimenQuery query, params object[] values)
    {
        var typed = Array.CreateInstance(Key.ReturnType.GenericTypeArguments[0], values.Length);
        values.CopyTo(typed, 0);
        return Having(query, Key, typed).ThroughUrl();
    }

    /// <summary>A row's value or its items, without null.</summary>
    public List<object> ValuesIn(Specimen row)
    {
        try
        {
            var value = _read.DynamicInvoke(row);
            return [.. (WithAllOf is null ? new[] { value } : (System.Collections.IEnumerable)value!).OfType<object>()];
        }
        catch (System.Reflection.TargetInvocationException fault) when (fault.InnerException is NullReferenceException or InvalidOperationException or InvalidCastException)
        {
            return [];
        }
    }

    /// <summary>What a store goes by, when it asks whether two values are equal or which is the greater.</summary>
    public IComparable IdentityIn(Store store, object value) => value switch
    {
        string text when IgnoresCase && store.IsDatabase => text.ToUpperInvariant(),
        Enum member when IsNamed && store.IsDatabase => member.ToString(),
        Sku sku => sku.Value,
        Code code => code.Text,
        IConvertible number and (byte or int or long) => number.ToInt64(null),
        _ => (IComparable)value,
    };

    private static Func<Builder, bool, Builder> OrderBy<T>(Expression<Func<Specimen, T>> column) =>
        (list, isDescending) => list.Sort(by => isDescending ? by.Descending(column) : by.Ascending(column));

    private static SpecimenQuery Having(SpecimenQuery query, LambdaExpression key, object value)
    {
        var copy = query with { };
        ((System.Reflection.PropertyInfo)((MemberExpression)key.Body).Member).SetValue(copy, value);
        return copy;
    }
}

internal sealed record RangeCase(
    Func<Builder, Builder> WithFacet, Func<object?, object?, SpecimenQuery> Between,
    Func<QueryResults<SpecimenQuery, int>, (object?, object?)> BoundsIn);
