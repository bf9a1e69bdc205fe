namespace QueryHtmx;

/// <summary>What facets ask of a store.</summary>
internal interface ICounter
{
    IValueCounter ValuesOf(Column column);

    Task<int> CountAsync(IReadOnlyList<Condition> where);

    /// <summary>How many of some rows meet each of several conditions.</summary>
    Task<int[]> CountCasesAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition> cases);

    /// <summary>The same for the bands of one column, each of which starts where the one before it ends.</summary>
    Task<int[]> CountBandsAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition.Between> bands);

    /// <summary>The least and the greatest value.</summary>
    Task<(object? Least, object? Greatest)> MeasureAsync(ValueQuestion question);

    /// <summary>The label of each value that has one.</summary>
    Task<Dictionary<object, string>> LabelAsync(LabelQuestion question);
}

/// <summary>
/// Counts a column's values. The store decides which of them are equal, and gives one spelling for each.
/// </summary>
internal interface IValueCounter
{
    /// <summary>How many rows have each value. For a column that is no collection, null is one of them.</summary>
    Task<List<Tally>> CountValuesAsync(ValueQuestion question);

    /// <summary>The same for the most frequent values, in their order, and without null or empty text.</summary>
    Task<List<Tally>> CountFrequentAsync(ValueQuestion question, int top);

    /// <summary>How many rows have each of these values, in whatever spelling.</summary>
    Task<int[]> CountEachAsync(ValueQuestion question, IReadOnlyList<object> values);

    /// <summary>The values that any row has.</summary>
    Task<List<object>> ListValuesAsync(ValueQuestion question);

    /// <summary>
    /// How many rows have each value together with each of a second column, which is read from the same row or item.
    /// Several questions on one column are answered at once.
    /// </summary>
    Task<List<PairTally>> CountPairsAsync(IReadOnlyList<ValueQuestion> questions, Column second);

    /// <summary>How many rows have an item at or below each node. A row counts once for a node.</summary>
    Task<List<Tally>> CountBranchesAsync(ValueQuestion question, Forest forest);
}

/// <summary>Some values of a column, in the rows that meet some conditions.</summary>
internal sealed record ValueQuestion(Column Column, IReadOnlyList<Condition> Where)
{
    /// <summary>Only values that are equal to one of these.</summary>
    public IReadOnlyList<object>? Only { get; init; }

    /// <summary>No value that is equal to one of these.</summary>
    public IReadOnlyList<object>? Except { get; init; }

    /// <summary>Where the column reads one of these collections, only the values of the items that pass.</summary>
    public IReadOnlyList<Condition.HasItem> Among { get; init; } = [];
}

/// <summary>The labels of some values.</summary>
/// <param name="Column">The values' column.</param>
/// <param name="Label">The labels' column.</param>
/// <param name="Seen">Values that the visitor may see, so that their labels may be read from anywhere.</param>
/// <param name="Unseen">Values that only the address names. They get a label only from a row of the list.</param>
internal sealed record LabelQuestion(Column Column, Column Label, List<object> Seen, List<object> Unseen);

internal readonly record struct PairTally(object? First, object? Second, int Count);

internal readonly record struct Tally(object? Value, int Count);
