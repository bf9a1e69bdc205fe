using System.Globalization;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// Answers a <see cref="TotalQuestion"/> in one query. A mean is a sum over a count, so that it is exact.
/// </summary>
internal sealed class TotalReader(
    RowSource source,
    IReadOnlyList<Column> rowKey,
    ConditionWriter conditions,
    QueryRunner runner,
    TotalQuestion question)
{
    private readonly StoredColumn? _group = question.GroupedBy is { } sort ? source[sort.Column] : null;
    private readonly List<object> _values = [.. question.Values.OfType<object>()];

    public async Task<List<GroupTotals>> ReadAsync()
    {
        var columns = question.Columns;
        var groups = ValuesOfRows().GroupBy(values => After(columns.Count, values));
        var found = await runner.ListAsync<object?[]>(groups.SelectCells(group =>
        [
            StartOf(Expression.Property(group, "Key")),
            QueryTree.Aggregate(nameof(Enumerable.Count), group),
            .. columns.Index()
            .SelectMany(each => Aggregates(each.Item, group, values => Pair.First(After(each.Index, values)))),
        ]));

        Dictionary<TableColumn, Dictionary<int, decimal>> sums = [];
        foreach (var column in columns.Where(IsSummedByReading))
        {
            sums[column] = await SumByReadingAsync(source[column.Column]);
        }

        return [.. found.Select(cells => TotalsIn(cells, sums)).OrderBy(totals => totals.Start)];
    }

    private static Expression After(int count, Expression values) =>
        count == 0 ? values : After(count - 1, Pair.Second(values));

    /// <summary>A type in which the sum cannot overflow.</summary>
    private static Type SumTypeOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Single or TypeCode.Double => typeof(double?),
        <= TypeCode.UInt32 => typeof(long?),
        _ => typeof(decimal?),
    };

    /// <summary>
    /// The sum of what a converter has stored, such as money as a <c>double</c>, is not the sum of the values.
    /// </summary>
    private bool IsSummedByReading(TableColumn column) =>
        column.IsSummed && source[column.Column].Converter is not null;

    /// <summary>
    /// A chain of pairs for each row, which ends in its group. A group's own lambdas cannot follow navigations.
    /// </summary>
    private QueryTree ValuesOfRows()
    {
        Expression Chain(Expression row) =>
            question.Columns.Reverse().Aggregate(KeyOf(row), (rest, column) => Pair.Of(ValueOf(column, row), rest));

        // Nor can they reach an owned type, even through a projection. Distinct makes a subquery of that.
        var readsOwned = question.Columns.SelectMany(column => column.Column.Written.Nodes())
            .Any(node => source.Model?.FindEntityTypes(node.Type).Any(entity => entity.IsOwned()) == true);
        return readsOwned
            ? Rows()
                .Select(row => rowKey.Aggregate(Chain(row), (rest, part) => Pair.Of(source[part].ValueOf(row), rest)))
                .Distinct().Select(values => After(rowKey.Count, values))
            : Rows().Select(Chain);
    }

    private Expression KeyOf(Expression row) => _group?.ValueOf(row) ?? Expression.Constant(1);

    private Expression ValueOf(TableColumn column, Expression row)
    {
        var value = source[column.Column].ValueOf(row);
        return value.CastTo(
            column.IsSummed && !IsSummedByReading(column) ? SumTypeOf(column.Column.Type) : value.Type.OrNull());
    }

    /// <summary>How many rows have a value, and what is worked out from those.</summary>
    private Expression[] Aggregates(TableColumn column, Expression group, Func<Expression, Expression> valueOf)
    {
        var element = group.Type.ItemType()!;
        var value = QueryTree.Lambda(element, valueOf);
        var count = QueryTree.Aggregate(
            nameof(Enumerable.Count), group, QueryTree.Lambda(element, values => Logic.IsFilled(valueOf(values))));
        Expression End(string method) =>
            Expression.Call(typeof(Enumerable), method, [element, value.ReturnType], group, value);

        return column.Total switch
        {
            QueryTotal.Least => [count, End(nameof(Enumerable.Min))],
            QueryTotal.Greatest => [count, End(nameof(Enumerable.Max))],
            _ when column.Total == QueryTotal.Count || IsSummedByReading(column) => [count, count],
            _ => [count, QueryTree.Aggregate(nameof(Enumerable.Sum), group, value)],
        };
    }

    private GroupTotals TotalsIn(object?[] cells, Dictionary<TableColumn, Dictionary<int, decimal>> sums)
    {
        var start = (int)cells[0]!;
        Dictionary<ColumnView, object?> totals = [];
        foreach (var (column, pair) in question.Columns.Zip(cells.Skip(2).Chunk(2)))
        {
            var result = column.Total switch
            {
                _ when IsSummedByReading(column) => sums[column].GetValueOrDefault(start),
                QueryTotal.Least or QueryTotal.Greatest => source[column.Column].FromStored(pair[1]),
                _ => pair[1] is long whole ? (decimal)whole : pair[1],
            };
            totals[column] = column.TotalFrom(count: (int)pair[0]!, result);
        }

        return new(start, new((int)cells[1]!, totals));
    }

    private async Task<Dictionary<int, decimal>> SumByReadingAsync(StoredColumn column)
    {
        var tallies = Rows().Select(row => Pair.Of(KeyOf(row), column.ValueOf(row))).CountEach().SelectCells(tally =>
            [StartOf(Pair.First(Pair.First(tally))), Pair.Second(Pair.First(tally)), Pair.Second(tally)]);
        Dictionary<int, decimal> sums = [];
        await runner.ForEachAsync<object?[]>(
            tallies, cells => sums[(int)cells[0]!] = sums.GetValueOrDefault((int)cells[0]!)
            + (Convert.ToDecimal(column.FromStored(cells[1]), CultureInfo.InvariantCulture) * (int)cells[2]!));
        return sums;
    }

    /// <summary>The matching rows, from the first of the question's groups to the last.</summary>
    private QueryTree Rows()
    {
        var rows = conditions.RowsMeeting(question.Where);
        Expression IsAmong(Expression key) => Logic.Any(
            question.Values.Contains(null) ? Logic.IsNull(key) : Logic.Never,
            _values is []
                ? Logic.Never
                : Logic.All(
                    IsPast(key, _values[0], isForward: true, orAt: true),
                    IsPast(key, _values[^1], isForward: false, orAt: true)));

        return _group is null ? rows : rows.Where(row => IsAmong(KeyOf(row)));
    }

    /// <summary>
    /// How many of the question's values come before a group. Only the database knows which are equal.
    /// </summary>
    private Expression StartOf(Expression key) => _values is []
        ? Expression.Constant(0)
        : Logic.Sum(_values.Select(value =>
            Logic.Points(Logic.Any(Logic.IsNull(key), IsPast(key, value, isForward: true, orAt: false)), 1)));

    private Expression IsPast(Expression key, object value, bool isForward, bool orAt) => source.Dialect.Compare(
        key,
        Comparison.Beyond(isUpward: isForward != question.GroupedBy!.IsDescending, orAt),
        _group!.ToStored(value)!);
}
