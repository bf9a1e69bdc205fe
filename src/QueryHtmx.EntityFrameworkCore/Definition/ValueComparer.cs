using System.Globalization;

namespace QueryHtmx;

/// <summary>
/// Compares values where no database does: as exactly as any could, and text by its code points, as SQLite does.
/// </summary>
internal sealed class ValueComparer : IEqualityComparer<object>, IComparer<object?>
{
    public static ValueComparer Instance { get; } = new();

    bool IEqualityComparer<object>.Equals(object? x, object? y) => (Unwrapped(x), Unwrapped(y)) switch
    {
        (DateTimeOffset first, DateTimeOffset second) => first.EqualsExact(second),
        (byte[] first, byte[] second) => first.SequenceEqual(second),
        var (first, second) => Equals(first, second),
    };

    public int GetHashCode(object value) => Unwrapped(value) switch
    {
        byte[] bytes => bytes.Length,
        var other => other?.GetHashCode() ?? 0,
    };

    public int Compare(object? x, object? y) => (x, y) switch
    {
        (null, _) or (_, null) => (x is null).CompareTo(y is null),
        (string first, string second) => CompareText(first, second),
        (byte[] first, byte[] second) => first.AsSpan().SequenceCompareTo(second),
        (IComparable first, _) => first.CompareTo(y),
        _ when x.GetType().WrappedField() is not null => Compare(Unwrapped(x), Unwrapped(y)),
        _ => CompareText(
            Convert.ToString(x, CultureInfo.InvariantCulture)!, Convert.ToString(y, CultureInfo.InvariantCulture)!),
    };

    private static object? Unwrapped(object? value) =>
        value is not IConvertible && value?.GetType().WrappedField() is { } field ? field.GetValue(value) : value;

    private static int CompareText(string x, string y)
    {
        // A surrogate stands for a code point above all other characters.
        static int RankAt(string text, int index) =>
            index == text.Length ? -1 : text[index] + (char.IsSurrogate(text[index]) ? 0x10000 : 0);

        var same = x.AsSpan().CommonPrefixLength(y);
        return RankAt(x, same) - RankAt(y, same);
    }
}
