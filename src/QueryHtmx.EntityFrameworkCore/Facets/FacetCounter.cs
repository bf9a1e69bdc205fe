using System.Linq.Expressions;
using System.Reflection;

namespace QueryHtmx;

/// <summary>Counts one state's facets, each without its own filter, so that a count says what choosing that value finds.</summary>
internal sealed class FacetCounter<TQuery, TRow>(Matching<TQuery, TRow> matching, LambdaExpression key, CountQueries queries)
    where TQuery : class
{
    private static readonly ParameterExpression Row = Expression.Parameter(typeof(TRow), "row");

    /// <summary>The choices of each facet, or the ends of its range, by its property.</summary>
    public Dictionary<string, object> Results { get; } = [];

    /// <summary>The number of matching rows, where a facet's query has given it on the way.</summary>
    public int? Total { get; private set; }

    public async Task CountAsync(List<Facet> facets)
    {
        // More than two in one query could make as many groups as there are rows.
        var shared = facets.Where(facet => facet.CanShareQuery).Take(2).ToList();
        if (shared is [var first, .. var rest])
        {
            var second = rest.FirstOrDefault(first);
            await Typed(nameof(CountTogetherAsync), [first.ValueType, second.ValueType], first, second);
        }

        foreach (var facet in facets.Except(shared))
        {
            await Typed(facet.RangeType is null ? nameof(CountAloneAsync) : nameof(MeasureAsync), [facet.RangeType ?? facet.ValueType], facet);
        }
    }

    private static Dictionary<object, int> Sum<T>(IEnumerable<T> groups, Func<T, object?> valueOf, Func<T, int> countOf) =>
        groups.Where(group => valueOf(group) is not null).GroupBy(group => valueOf(group)!, countOf).ToDictionary(same => same.Key, same => same.Sum());

    private Task Typed(string method, Type[] types, params object[] arguments) =>
        (Task)GetType().GetMethod(method, BindingFlags.Instance | BindingFlags.NonPublic)!.MakeGenericMethod(types).Invoke(this, arguments)!;

    /// <summary>One pass gives both facets and the total. The database says which values are chosen, since it may ignore case.</summary>
    private async Task CountTogetherAsync<TFirst, TSecond>(Facet first, Facet second)
    {
        var values = Expression.Lambda<Func<TRow, Pair<TFirst, TSecond>>>(Pair.Of(first.ValueIn(Row), second.ValueIn(Row)), Row);
        var grouped = matching.Without(first, second).GroupBy(values)
            .Select(group => new Cell<TFirst, TSecond> { First = group.Key.First, Second = group.Key.Second, Count = group.Count() });

        var cell = Expression.Parameter(typeof(Cell<TFirst, TSecond>), "cell");
        Expression IsChosen(Facet facet, string member) => facet.Chosen(matching.Query) is [_, ..] chosen
            ? Expression.Condition(Conditions.IsAnyOf(Expression.Property(cell, member), chosen), Trees.Always, Trees.Never)
            : Trees.Always;

        var marked = Pair.Of(cell, Pair.Of(IsChosen(first, nameof(Cell<,>.First)), IsChosen(second, nameof(Cell<,>.Second))));
        var found = await queries.ListAsync(grouped.Select(Expression.Lambda<Func<Cell<TFirst, TSecond>, Pair<Cell<TFirst, TSecond>, Pair<bool, bool>>>>(marked, cell)));
        var cells = found.ConvertAll(pair => (Cell: pair.First, HasFirst: pair.Second.First, HasSecond: pair.Second.Second));

        Total = cells.Where(each => each.HasFirst && each.HasSecond).Sum(each => each.Cell.Count);
        await ListAsync<TFirst>(first, Sum(cells, each => each.Cell.First, each => each.HasSecond || first == second ? each.Cell.Count : 0), second);
        if (first != second)
        {
            await ListAsync<TSecond>(second, Sum(cells, each => each.Cell.Second, each => each.HasFirst ? each.Cell.Count : 0), first);
        }
    }

    private async Task CountAloneAsync<TValue>(Facet facet)
    {
        var values = ValuesOf<TValue>(matching.Without(facet), facet);
        if (facet.Top is not { } top)
        {
            await ListAsync<TValue>(facet, Sum(await queries.ListAsync(Counted(values)), group => group.First, group => group.Second), facet);
            return;
        }

        var value = Expression.Parameter(typeof(TValue), "value");
        IQueryable<Pair<TValue, int>> CountedIf(Expression condition) => Counted(values.Where(Expression.Lambda<Func<TValue, bool>>(condition, value)));

        var frequent = await queries.ListAsync(CountedIf(Conditions.IsNotNull(value)).OrderByDescending(group => group.Second).ThenBy(group => group.First).Take(top));
        var listed = frequent.ConvertAll(group => (object)group.First!);
        var others = facet.Chosen(matching.Query).Except(listed).ToList();
        var rare = others.Count == 0 ? [] : await queries.ListAsync(CountedIf(Conditions.IsAnyOf(value, others)));
        Results[facet.Path] = facet.Choices(matching.Query, listed, Sum(frequent.UnionBy(rare, group => group.First), group => group.First, group => group.Second));

        static IQueryable<Pair<TValue, int>> Counted(IQueryable<TValue> values) =>
            values.GroupBy(value => value).Select(group => new Pair<TValue, int> { First = group.Key, Second = group.Count() });
    }

    private async Task MeasureAsync<TValue>(Facet facet)
        where TValue : struct, IComparable<TValue>
    {
        var column = Expression.Convert(matching.Table.Ordered(facet.ValueIn(Row)), typeof(TValue?));
        var ends = matching.Without(facet).Select(Expression.Lambda<Func<TRow, TValue?>>(column, Row))
            .GroupBy(_ => 1).Select(all => new Pair<TValue?, TValue?> { First = all.Min(), Second = all.Max() });
        Results[facet.Path] = await queries.ListAsync(ends) is [var found] ? new QueryRange<TValue>(found.First, found.Second) : default;
    }

    /// <summary>Adds the values that no matching row has. Only filters other than the counted ones can have hidden any.</summary>
    private async Task ListAsync<TValue>(Facet facet, Dictionary<object, int> counts, Facet countedWith)
    {
        IEnumerable<object> found = counts.Keys;
        if (facet.KnownValues is null && matching.HasFilterBesides(facet, countedWith))
        {
            found = found.Union((await queries.ListAsync(ValuesOf<TValue>(matching.Source, facet).Distinct())).OfType<object>());
        }

        Results[facet.Path] = facet.Choices(matching.Query, (facet.KnownValues ?? []).Union(Facet.InOrder(found)), counts);
    }

    private IQueryable<TValue> ValuesOf<TValue>(IQueryable<TRow> rows, Facet facet) => FacetValues.Of<TRow, TValue>(rows, facet, key, matching.Table);

    internal sealed class Cell<TFirst, TSecond>
    {
        public TFirst First { get; init; } = default!;

        public TSecond Second { get; init; } = default!;

        public int Count { get; init; }
    }
}
