namespace QueryHtmx;

/// <summary>Answers facets on a collection that the database cannot join, from the counts of all its items.</summary>
internal sealed class ReadingCounter(RowSource source, ConditionWriter conditions, QueryRunner runner) : IValueCounter
{
    public async Task<List<Tally>> CountValuesAsync(ValueQuestion question)
    {
        var reader = ReadItems.Of(question.Column);
        var query = reader.CellsIn(conditions.RowsMeeting(question.Where), source);
        var counts = await runner.RememberAsync(
            query, reader.Id, [source[question.Column], null], () => reader.CountAsync(query, runner));

        var only = question.Only?.ToHashSet(ValueComparer.Instance);
        var except = (question.Except ?? []).ToHashSet(ValueComparer.Instance);
        return
        [
            .. counts.Where(cells => only?.Contains(cells[0]!) != false && !except.Contains(cells[0]!))
            .Select(cells => new Tally(cells[0], (int)cells[1]!)),
        ];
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
}
