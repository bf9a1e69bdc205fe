using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Answers facets by <c>GROUP BY</c>, so that the database says which values are equal.</summary>
internal sealed class GroupingCounter(
    RowSource source, IReadOnlyList<Column> key, ConditionWriter conditions, QueryRunner runner) : IValueCounter
{
    /// <summary>One query can tell so many values apart, by the bits of a number.</summary>
    private const int BatchSize = 30;

    public Task<List<Tally>> CountValuesAsync(ValueQuestion question) =>
        TalliesAsync(ValuesFor(question).CountEach(), source[question.Column]);

    public Task<List<Tally>> CountFrequentAsync(ValueQuestion question, int top)
    {
        var column = source[question.Column];
        var values = ValuesFor(question).Where(Logic.IsFilled);
        (Func<Expression, Expression>, bool)[] order = column.CanBeOrdered
            ? [(Pair.Second, true), (Pair.First, false)]
            : [(Pair.Second, true)];
        return TalliesAsync(values.CountEach().OrderBy(order, source.Dialect.Comparer).Take(top), column);
    }

    public async Task<int[]> CountEachAsync(ValueQuestion question, IReadOnlyList<object> values)
    {
        Dictionary<object, int> counts = new(ValueComparer.Instance);
        var open = values.Where(value => source[question.Column].ExactlyStored([value]) is [_]).ToList();

        // Most of many values are spelled as they are stored, or are not stored at all. Two queries settle those.
        for (var round = 0; round < 2 && open.Count > BatchSize; round++)
        {
            var found = await TalliesAsync(GroupsAmong(question, open), source[question.Column]);
            found.ForEach(tally => counts.TryAdd(tally.Value!, tally.Count));
            open.RemoveAll(value => found is [] || counts.ContainsKey(value));
        }

        foreach (var batch in open.Chunk(BatchSize))
        {
            var matches = await MatchAsync(question, batch);
            foreach (var (bit, value) in batch.Index())
            {
                counts[value] = matches.Where(match => (match.Bits >> bit) % 2 == 1).Sum(match => match.Count);
            }
        }

        return [.. values.Select(value => counts.GetValueOrDefault(value))];
    }

    public async Task<List<object>> ListValuesAsync(ValueQuestion question)
    {
        var found = await runner.CountsAsync(ValuesFor(question).Distinct(), value => [value], source[question.Column]);
        return [.. found.Select(cells => cells[0]).OfType<object>()];
    }

    public async Task<List<PairTally>> CountPairsAsync(IReadOnlyList<ValueQuestion> questions, Column second)
    {
        var pairs = questions.Select(question => ValuesFor(question, source[second]).CountEach())
            .Aggregate((some, more) => some.Concat(more));
        var found = await runner.CountsAsync(
            pairs,
            group => [Pair.First(Pair.First(group)), Pair.Second(Pair.First(group)), Pair.Second(group)],
            [source[questions[0].Column], source[second], null]);
        return found.ConvertAll(cells => new PairTally(cells[0], cells[1], (int)cells[2]!));
    }

    /// <summary>
    /// SQL would need each node's ancestors in a table, so the rows' nodes are read and counted here.
    /// </summary>
    public async Task<List<Tally>> CountBranchesAsync(ValueQuestion question, Forest forest)
    {
        var column = source[conditions.Narrowed(question.Column, question.Among)];
        var query = new JoinedItems(source, key, column).ByRow(conditions.RowsMeeting(question.Where));
        var branches = new BranchCounts(forest);
        async Task<List<object?[]>> RunAsync()
        {
            object[] lastKey = [];
            await runner.ForEachAsync<object[]>(query, cells =>
            {
                if (!cells.AsSpan(..^1).SequenceEqual(lastKey, ValueComparer.Instance))
                {
                    branches.StartRow();
                    lastKey = cells[..^1];
                }

                branches.Add(column.FromStored(cells[^1]));
            });

            return branches.ToCells();
        }

        var found = await runner.RememberAsync(query, branches.Describe(column), [column, null], RunAsync);
        return found.ConvertAll(cells => new Tally(cells[0], (int)cells[1]!));
    }

    public async Task<(object? Least, object? Greatest)> MeasureAsync(ValueQuestion question)
    {
        var column = source[question.Column].Ordered();
        if (!(column.Column.Type.IsNumber() || column.Column.Type.IsTime()))
        {
            // MIN and MAX do not take every type, and would order an enum's names.
            var all = await ListValuesAsync(question);
            return (all.Min(ValueComparer.Instance), all.Max(ValueComparer.Instance));
        }

        var values = ValuesFor(question).Select(value => value.CastTo(value.Type.OrNull()));
        var ends = values.GroupBy(_ => Expression.Constant(1))
            .Select(all => Pair.Of(QueryTree.Aggregate("Min", all), QueryTree.Aggregate("Max", all)));
        var found = await runner.CountsAsync(ends, pair => [Pair.First(pair), Pair.Second(pair)], column, column);
        return found is [[var least, var greatest]] ? (least, greatest) : default;
    }

    /// <summary>
    /// The counts of the stored values that equal any of a batch, each with a bit for each that it equals.
    /// </summary>
    private async Task<List<(int Bits, int Count)>> MatchAsync(ValueQuestion question, object[] batch)
    {
        // It is filled up, so that one query serves any number.
        var stored = source[question.Column].ExactlyStored(batch);
        Expression BitsOf(Expression value) => Enumerable.Range(0, BatchSize)
            .Select(bit => source.Dialect.Compare(value, ExpressionType.Equal, stored[bit % stored.Count]))
            .Select((isEqual, bit) => Logic.Points(isEqual, 1 << bit))
            .Aggregate(Expression.Add);

        var found = await runner.CountsAsync(
            GroupsAmong(question, batch), group => [BitsOf(Pair.First(group)), Pair.Second(group)], null, null);
        return found.ConvertAll(cells => ((int)cells[0]!, (int)cells[1]!));
    }

    private QueryTree GroupsAmong(ValueQuestion question, IEnumerable<object> values) =>
        ValuesFor(question)
            .Where(value => source.Dialect.IsIn(value, source[question.Column].ExactlyStored(values))).CountEach();

    private async Task<List<Tally>> TalliesAsync(QueryTree groups, StoredColumn column)
    {
        var found = await runner.CountsAsync(groups, group => [Pair.First(group), Pair.Second(group)], column, null);
        return found.ConvertAll(cells => new Tally(cells[0], (int)cells[1]!));
    }

    /// <summary>The values that a question is about. With a second column, each is the first of a pair.</summary>
    private QueryTree ValuesFor(ValueQuestion question, StoredColumn? second = null)
    {
        var column = source[conditions.Narrowed(question.Column, question.Among)];
        var rows = conditions.RowsMeeting(question.Where);
        var values = column.Column.IsCollection
            ? new JoinedItems(source, key, column, second).In(rows, question.Where.Any(condition => condition.Narrows))
            : rows.Select(
                row => second is null ? column.ValueOf(row) : Pair.Of(column.ValueOf(row), second.ValueOf(row)));
        Expression IsIn(Expression element, IReadOnlyList<object> some) =>
            source.Dialect.IsIn(second is null ? element : Pair.First(element), column.ExactlyStored(some));

        if (question.Only is { } only)
        {
            values = values.Where(element => IsIn(element, only));
        }

        return question.Except is { } except ? values.Where(element => Expression.Not(IsIn(element, except))) : values;
    }
}
