using System.Collections.Immutable;

namespace QueryHtmx;

/// <summary>Treats the many collection types alike.</summary>
internal static class Sequence
{
    public static IReadOnlyList<TItem> Items<TList, TItem>(TList list)
        where TList : IEnumerable<TItem>? => list switch
        {
            TItem[] array => array,
            null or ImmutableArray<TItem> { IsDefault: true } => [],
            IReadOnlyList<TItem> items => items,
            _ => [.. list],
        };

    public static string TooMany(QueryLimits limits) => $"There are more than the limit of {limits.MaxItems} items.";

    public static string IndexTooLarge(QueryLimits limits) => $"Its index is above the limit of {limits.MaxIndex}.";
}
