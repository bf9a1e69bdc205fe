namespace QueryHtmx;

/// <summary>What is worked out from a column's values in all matching rows.</summary>
public enum QueryTotal
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>Their sum.</summary>
    Sum,

    /// <summary>Their mean. Rows without a value do not count.</summary>
    Average,

    /// <summary>The least of them.</summary>
    Least,

    /// <summary>The greatest of them.</summary>
    Greatest,

    /// <summary>How many rows have a value.</summary>
    Count,
}

/// <summary>What a table's markup needs to know of a column.</summary>
internal abstract class ColumnView
{
    /// <summary>A table is sorted by at most so many columns.</summary>
    public const int MaxSorted = 5;

    /// <summary>Its name in the URL.</summary>
    public abstract string Name { get; }

    public abstract string Label { get; }

    public abstract bool IsHiddenByDefault { get; }

    public abstract bool IsNumber { get; }

    public abstract bool CanGroup { get; }

    public abstract QueryTotal Total { get; }

    /// <summary>What a visitor can ask of it, with the usual one first.</summary>
    public abstract IReadOnlyList<Operator> Operators { get; }

    /// <summary>
    /// Every value there is, where that is a short list. Its cells are then words that an app may translate.
    /// </summary>
    public abstract IReadOnlyList<(string Text, string Label)> Choices { get; }

    /// <summary>A value, or a total, in the current culture.</summary>
    public abstract string Format(object? value, TimeZoneInfo zone);

    public abstract string FormatTotal(object? total, TimeZoneInfo zone);
}
