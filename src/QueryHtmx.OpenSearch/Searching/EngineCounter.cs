namespace QueryHtmx;

/// <summary>Answers facets by aggregations. Two values are equal only if they are spelled the same.</summary>
internal sealed class EngineCounter(DslWriter writer, Searches searches) : IValueCounter
{
    public async Task<List<Tally>> CountValuesAsync(ValueQuestion question)
    {
        var values = ValuesFor(question);
        var field = new TermField(values.Column);
        var only = question.Only is null ? null : field.TermsOf(question.Only);
        if (only is [])
        {
            return [];
        }

        var (terms, rows) = await values.CountAllAsync(field, only);
        var isAsked = AskedBy(question);
        var tallies = terms.Where(each => isAsked(each.Term))
            .Select(each => new Tally(field.Code.ReadTerm(each.Term), each.Count));
        var empty = question.Column.IsCollection || only is not null ? 0 : rows - terms.Sum(each => each.Count);
        return empty > 0 ? [.. tallies, new(null, empty)] : [.. tallies];
    }

    public async Task<List<Tally>> CountFrequentAsync(ValueQuestion question, int top)
    {
        if (question.Among is [{ IsShared: false, Where: [Condition.HasTerms sought] } among, ..])
        {
            var found = await CountSoughtAsync(question, among.Items.Select(sought.Columns[0].Column.Written), sought);
            var inOrder =
                found.OrderByDescending(each => each.Count).ThenBy(each => each.Value, ValueComparer.Instance);
            return [.. inOrder.Take(top)];
        }

        var values = ValuesFor(question);
        var field = new TermField(values.Column);
        return (await values.CountFrequentAsync(field, top))
            .ConvertAll(each => new Tally(field.Code.ReadTerm(each.Term), each.Count));
    }

    public async Task<int[]> CountEachAsync(ValueQuestion question, IReadOnlyList<object> values)
    {
        var (field, isAsked) = (new TermField(question.Column), AskedBy(question));
        var counts = (await CountValuesAsync(question with { Only = values }))
            .Select(tally => KeyValuePair.Create(field.Code.WriteTerm(tally.Value!), tally.Count))
            .Where(each => isAsked(each.Key)).ToDictionary();
        return [.. values.Select(value => field.TermsOf([value]).Sum(counts.GetValueOrDefault))];
    }

    public async Task<List<object>> ListValuesAsync(ValueQuestion question) =>
        [.. (await CountValuesAsync(question)).Select(tally => tally.Value).OfType<object>()];

    public async Task<List<PairTally>> CountPairsAsync(IReadOnlyList<ValueQuestion> questions, Column second)
    {
        var answers = await Task.WhenAll(questions.Select(question => CountPairsAsync(question, second)));
        return [.. answers.SelectMany(pairs => pairs)];
    }

    /// <summary>A branch with only one value in use has that value's count. Each other branch is a question.</summary>
    public async Task<List<Tally>> CountBranchesAsync(ValueQuestion question, Forest forest)
    {
        var branches = (await CountValuesAsync(question))
            .SelectMany(tally => forest.SelfAndAbove(tally.Value!), (tally, node) => (Node: node, Tally: tally))
            .GroupBy(each => each.Node, each => each.Tally, ValueComparer.Instance)
            .ToLookup(branch => branch.Count() > 1);
        var values = ValuesFor(question);
        object IsIn(IEnumerable<Tally> branch) => writer.Write(
            new Condition.AnyOf(values.Column, [.. branch.Select(tally => tally.Value!)], IsList: true), values.Level);

        var counts = await values.CountEachAsync([.. branches[true].Select(IsIn)]);
        return
        [
            .. branches[false].Select(branch => new Tally(branch.Key, branch.Single().Count)),
            .. branches[true].Zip(counts, (branch, count) => new Tally(branch.Key, count)),
        ];
    }

    public async Task<(object? Least, object? Greatest)> MeasureAsync(ValueQuestion question)
    {
        var values = ValuesFor(question);
        var field = new OrderField(values.Column);
        async Task<object?> EndAsync(bool isLeast) => Extremes.ValueIn(
            (await values.AskAsync(Extremes.Aggregation(values.Level.NameOf(field), isLeast))).Result, field);

        var ends = await Task.WhenAll(EndAsync(isLeast: true), EndAsync(isLeast: false));
        return (ends[0], ends[1]);
    }

    public async Task<int[]> CountCasesAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition> cases)
    {
        var filters = cases.Select(each => writer.Write(each.Beside(where), writer.Schema.Rows)).ToList();
        var (result, _) = await searches.AggregateAsync(writer.RowsMeeting(where), new { filters = new { filters } });
        var buckets = result.GetProperty("buckets").EnumerateArray();
        return [.. buckets.Select(bucket => bucket.GetProperty("doc_count").GetInt32())];
    }

    private static Func<string, bool> AskedBy(ValueQuestion question)
    {
        var field = new TermField(question.Column);
        var only = question.Only is null ? null : field.TermsOf(question.Only).ToHashSet();
        var except = field.TermsOf(question.Except ?? []).ToHashSet();
        return term => only?.Contains(term) != false && !except.Contains(term);
    }

    private CountedValues ValuesFor(ValueQuestion question) => new(question, writer, searches);

    private async Task<IEnumerable<PairTally>> CountPairsAsync(ValueQuestion question, Column second)
    {
        // The labels of a few values need only the rows that have those.
        var first = new TermField(question.Column);
        var values = ValuesFor(question.Only is { } only && writer.Schema.Rows.Has(first)
            ? question with { Where = [.. question.Where, new Condition.AnyOf(question.Column, only, IsList: true)] }
            : question);

        var (field, isAsked) = (values.PairedWith(second), AskedBy(question));
        return (await values.CountAllAsync(field)).Terms.Select(each => field.Read(each.Term, each.Count))
            .Where(pair => isAsked(first.Code.WriteTerm(pair.First!)));
    }

    /// <summary>
    /// The engine finds the rows that have a label with the text. Which of their items that is, is seen here.
    /// </summary>
    private async Task<IEnumerable<Tally>> CountSoughtAsync(
        ValueQuestion question, Column labels, Condition.HasTerms sought)
    {
        bool IsSought(PairTally pair)
        {
            var label = Folding.Second((string)pair.Second!);
            return sought.Terms.All(term => label.Contains(term.Folded, StringComparison.Ordinal));
        }

        var narrowed = question with { Where = [.. question.Where, sought with { Columns = [new(labels)] }] };
        return (await CountPairsAsync(narrowed, labels)).Where(IsSought)
            .GroupBy(pair => pair.First!, ValueComparer.Instance)
            .Select(alike => new Tally(alike.Key, alike.Max(pair => pair.Count)));
    }
}
