using System.Linq.Expressions;

namespace QueryHtmx;

internal sealed record SortColumn(Expression Value, bool IsDescending, bool MayBeNull);

/// <summary>The order of one state. It ends in the unique key, so that every row has one place.</summary>
internal sealed class Ordering<TRow>
{
    public Ordering(IEnumerable<(LambdaExpression Column, bool IsDescending)> chosen, LambdaExpression key, Table table)
    {
        // The key goes the same way as the last column, so that one index serves both directions.
        var all = chosen.ToList();
        all.Add((key, all is [.., { IsDescending: true }]));
        Columns =
        [
            .. all.Select(sort => (Value: table.Ordered(sort.Column.At(Row).Unconverted()), sort.IsDescending))
                .DistinctBy(sort => sort.Value.ToString())
                .Select(sort => new SortColumn(sort.Value, sort.IsDescending, table.MayBeNull(sort.Value))),
        ];
    }

    public static ParameterExpression Row { get; } = Expression.Parameter(typeof(TRow), "row");

    public IReadOnlyList<SortColumn> Columns { get; }

    public IOrderedQueryable<TRow> Apply(IQueryable<TRow> rows, bool isBackward = false)
    {
        var tree = rows.Expression;
        void Add(Expression value, bool isDescending)
        {
            var method = (tree == rows.Expression ? "OrderBy" : "ThenBy") + (isDescending == isBackward ? "" : "Descending");
            tree = Expression.Call(typeof(Queryable), method, [Row.Type, value.Type], tree, Expression.Lambda(value, Row));
        }

        foreach (var column in Columns)
        {
            if (column.MayBeNull)
            {
                Add(Conditions.IsNull(column.Value), isDescending: false);
            }

            Add(column.Value, column.IsDescending);
        }

        return (IOrderedQueryable<TRow>)rows.Provider.CreateQuery<TRow>(tree);
    }

    /// <summary>The rows after a place in this order, or before it.</summary>
    public IQueryable<TRow> Beyond(IQueryable<TRow> rows, IReadOnlyList<object?> place, bool isBackward)
    {
        // Each column is "not short of it, and either past it or decided by the next". The first half lets an index seek.
        var condition = Trees.Never;
        foreach (var (column, value) in Columns.Zip(place).Reverse())
        {
            var (reached, passed) = (Compare(column, value, isBackward, isStrict: false), Compare(column, value, isBackward, isStrict: true));
            condition = condition == Trees.Never ? passed : Expression.AndAlso(reached, Expression.OrElse(passed, condition));
        }

        return rows.Where(Expression.Lambda<Func<TRow, bool>>(condition, Row));
    }

    private static Expression Compare(SortColumn column, object? value, bool isBackward, bool isStrict)
    {
        // Null is the last of all values.
        if (value is null)
        {
            return (isBackward, isStrict) switch
            {
                (false, false) => Conditions.IsNull(column.Value),
                (false, true) => Expression.Constant(false),
                (true, false) => Trees.Always,
                (true, true) => Conditions.IsNotNull(column.Value),
            };
        }

        var comparison = (column.IsDescending == isBackward, isStrict) switch
        {
            (true, true) => ExpressionType.GreaterThan,
            (true, false) => ExpressionType.GreaterThanOrEqual,
            (false, true) => ExpressionType.LessThan,
            (false, false) => ExpressionType.LessThanOrEqual,
        };
        var compared = Conditions.Compare(column.Value, comparison, value);
        return column.MayBeNull && !isBackward ? Expression.OrElse(compared, Conditions.IsNull(column.Value)) : compared;
    }
}
