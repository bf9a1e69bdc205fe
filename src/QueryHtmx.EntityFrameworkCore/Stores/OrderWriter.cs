using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// Writes an order as LINQ, and the condition for the rows past a place in it. Null is the last of all values.
/// </summary>
internal sealed class OrderWriter(
    RowSource source, ConditionWriter conditions, IReadOnlyList<SortColumn> order, bool isBackward)
{
    private readonly List<(StoredColumn Column, bool IsUpward)> _columns =
        [.. order.Select(sort => (ColumnOf(sort, source, conditions).Ordered(), sort.IsDescending == isBackward))];

    public QueryTree Sorted(QueryTree rows)
    {
        List<(Func<Expression, Expression>, bool)> terms = [];
        foreach (var (column, isUpward) in _columns)
        {
            if (column.Origin.MayBeNull)
            {
                terms.Add((row => Logic.IsNull(column.ValueOf(row)), isBackward));
            }

            terms.Add((column.ValueOf, !isUpward));
        }

        return rows.OrderBy(terms, source.Dialect.Comparer);
    }

    /// <summary>
    /// Each column is "not short of the place, and either past it or decided by the next". The first half lets an index
    /// seek.
    /// </summary>
    public Expression IsBeyond(Expression row, Place place)
    {
        Expression? later = null;
        foreach (var ((column, isUpward), json) in _columns.Zip(place.Values).Reverse())
        {
            var stored = column.Json.Read(json) is { } value ? column.ToStored(value) : null;
            var passed = Compare(column.ValueOf(row), stored, isUpward, includesPlace: false);
            later = later is null
                ? passed
                : Logic.All(
                    Compare(column.ValueOf(row), stored, isUpward, includesPlace: true), Logic.Any(passed, later));
        }

        return later!;
    }

    public IEnumerable<Expression> ValuesOf(Expression row) => _columns.Select(each => each.Column.ValueOf(row));

    public Place PlaceOf(object?[] values) =>
        new([.. _columns.Zip(values, (each, stored) => each.Column.Json.Write(each.Column.FromStored(stored)))]);

    public bool CanHold(Place place)
    {
        try
        {
            return _columns.Zip(
                place.Values,
                (each, json) => each.Column.Json.Read(json) is not { } value
                    || each.Column.ToStored(value) is not null).All(fits => fits);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own converter reads it, and may throw anything.
            return false;
        }
    }

    private static StoredColumn ColumnOf(SortColumn sort, RowSource source, ConditionWriter conditions)
    {
        if (sort.Score is not { } score)
        {
            return source[sort.Column];
        }

        var points = QueryTree.Lambda(
            source.Rows.ElementType,
            row => Logic.Sum(score.Select(part => Logic.Points(conditions.Write(part.Condition, row), part.Points))));
        return new(new(points), new(MayBeNull: false), source.Dialect);
    }

    private Expression Compare(Expression value, object? stored, bool isUpward, bool includesPlace)
    {
        if (stored is null)
        {
            return Logic.Any(
                isBackward ? Logic.HasValue(value) : Logic.Never, includesPlace ? Logic.IsNull(value) : Logic.Never);
        }

        var compared = source.Dialect.Compare(value, Comparison.Beyond(isUpward, includesPlace), stored);
        return isBackward ? compared : Logic.Any(compared, Logic.IsNull(value));
    }
}
