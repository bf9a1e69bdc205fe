namespace QueryHtmx;

/// <summary>What facets ask of a store.</summary>
internal interface ICounter
{
    IValueCounter ValuesOf(Column column);

    /// <summary>The least and the greatest value.</summary>
    Task<(object? Least, object? Greatest)> MeasureAsync(ValueQuestion question);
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
}

/// <summary>Some values of a column, in the rows that meet some conditions.</summary>
internal sealed record ValueQuestion(Column Column, IReadOnlyList<Condition> Where)
{
    /// <summary>Only values that are equal to one of these.</summary>
    public IReadOnlyList<object>? Only { get; init; }

    /// <summary>No value that is equal to one of these.</summary>
    public IReadOnlyList<object>? Except { get; init; }
}

internal readonly record struct Tally(object? Value, int Count);
