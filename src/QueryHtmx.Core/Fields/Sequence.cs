using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace QueryHtmx;

/// <summary>Treats the many collection types alike.</summary>
internal static class Sequence
{
    /// <summary>The items, without a copy for the usual types.</summary>
    public static ReadOnlySpan<TItem> Items<TList, TItem>(TList list)
        where TList : IEnumerable<TItem>? => list switch
        {
            TItem[] array => array,
            null => [],
            List<TItem> growable => CollectionsMarshal.AsSpan(growable),
            ImmutableArray<TItem> frozen => frozen.AsSpan(),
            _ => list.ToArray(),
        };

    public static string TooMany(QueryLimits limits) => ReasonTemplate.TooManyItems.Fill(limits.MaxItems);

    public static string IndexTooLarge(QueryLimits limits) => ReasonTemplate.IndexTooLarge.Fill(limits.MaxIndex);
}
