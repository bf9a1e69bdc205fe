using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Answers facets on a collection that the database cannot join, from the counts of all its items.</summary>
internal sealed class ReadingCounter(RowSource source, ConditionWriter conditions, QueryRunner runner) : IValueCounter
{
    /// <summary>What is worked out here cannot use the database's functions.</summary>
    private readonly ConditionWriter _inMemory =
        new(new(Array.CreateInstance(source.Rows.ElementType, 0).AsQueryable()));

    public async Task<List<Tally>> CountValuesAsync(ValueQuestion question)
    {
        var column = _inMemory.Narrowed(question.Column, question.Among);
        var (reader, query) = ReaderOf(column, question);
        var counts = column == question.Column
            ? await runner.RememberAsync(
                query, reader.Id, [source[column], null], () => reader.CountAsync(query, runner))
            : await reader.CountAsync(query, runner);

        var isAsked = AskedBy(question);
        return [.. counts.Where(cells => isAsked(cells[0])).Select(cells => new Tally(cells[0], (int)cells[1]!))];
    }

    public async Task<List<PairTally>> CountPairsAsync(IReadOnlyList<ValueQuestion> questions, Column second)
    {
        List<PairTally> tallies = [];
        foreach (var question in questions)
        {
            var value = _inMemory.Narrowed(question.Column, question.Among).OfEachItem()!;
            Expression Boxed(Column column, Expression item) =>
                NullPropagation.Lifted(column.Of(item)).CastTo(typeof(object));

            var both =
                QueryTree.Lambda(value.RowType, item => Pair.Of(Boxed(value, item), Boxed(second.OfEachItem()!, item)));
            var (reader, query) = ReaderOf(value.Owner!.Select(both), question);
            var isAsked = AskedBy(question);
            tallies.AddRange(
                from cells in await reader.CountAsync(query, runner)
                let pair = (Pair<object?, object?>)cells[0]!
                where isAsked(pair.First)
                select new PairTally(pair.First, pair.Second, (int)cells[1]!));
        }

        return tallies;
    }

    public async Task<List<Tally>> CountBranchesAsync(ValueQuestion question, Forest forest)
    {
        var (reader, query) = ReaderOf(_inMemory.Narrowed(question.Column, question.Among), question);
        var branches = new BranchCounts(forest);
        await runner.ForEachAsync<object?[]>(query, cells =>
        {
            branches.StartRow();
            reader.ItemsIn(cells).ToList().ForEach(branches.Add);
        });

        return branches.ToCells().ConvertAll(cells => new Tally(cells[0], (int)cells[1]!));
    }

    public async Task<List<Tally>> CountFrequentAsync(ValueQuestion question, int top)
    {
        var tallies = await CountValuesAsync(question with { Except = [""] });
        return
        [
            .. tallies.OrderByDescending(tally => tally.Count)
            .ThenBy(tally => tally.Value, ValueComparer.Instance).Take(top),
        ];
    }

    public async Task<int[]> CountEachAsync(ValueQuestion question, IReadOnlyList<object> values)
    {
        var counts = (values is [] ? [] : await CountValuesAsync(question))
            .ToDictionary(tally => tally.Value!, tally => tally.Count, ValueComparer.Instance);
        return [.. values.Select(value => counts.GetValueOrDefault(value))];
    }

    public async Task<List<object>> ListValuesAsync(ValueQuestion question) =>
        (await CountValuesAsync(question)).ConvertAll(tally => tally.Value!);

    private static Func<object?, bool> AskedBy(ValueQuestion question)
    {
        var only = question.Only?.ToHashSet(ValueComparer.Instance);
        var except = (question.Except ?? []).ToHashSet(ValueComparer.Instance);
        return value => value is not null && only?.Contains(value) != false && !except.Contains(value);
    }

    private (ReadItems Reader, QueryTree Query) ReaderOf(Column column, ValueQuestion question)
    {
        var reader = ReadItems.Of(column);
        return (reader, reader.CellsIn(conditions.RowsMeeting(question.Where), source));
    }
}
