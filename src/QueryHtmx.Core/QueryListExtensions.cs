using System.Collections.Immutable;

namespace QueryHtmx;

/// <summary>Toggles an item inside a <c>with</c> expression: <c>query with { Tags = query.Tags.Toggle("sale") }</c>.</summary>
public static class QueryListExtensions
{
    /// <summary>A copy without the item if it was there, else with the item at its end.</summary>
    public static IReadOnlyList<T> Toggle<T>(this IReadOnlyList<T> items, T item) => [.. Toggled(items, item)];

    /// <inheritdoc cref="Toggle{T}(IReadOnlyList{T}, T)"/>
    public static T[] Toggle<T>(this T[] items, T item) => [.. Toggled(items, item)];

    /// <inheritdoc cref="Toggle{T}(IReadOnlyList{T}, T)"/>
    public static List<T> Toggle<T>(this List<T> items, T item) => [.. Toggled(items, item)];

    /// <inheritdoc cref="Toggle{T}(IReadOnlyList{T}, T)"/>
    public static ImmutableArray<T> Toggle<T>(this ImmutableArray<T> items, T item) => [.. Toggled(items.IsDefault ? [] : items, item)];

    /// <inheritdoc cref="Toggle{T}(IReadOnlyList{T}, T)"/>
    public static ImmutableList<T> Toggle<T>(this ImmutableList<T> items, T item) => [.. Toggled(items, item)];

    /// <summary>A copy without the item if it was there, else with it.</summary>
    public static IReadOnlySet<T> Toggle<T>(this IReadOnlySet<T> items, T item) => Toggled(items, item).ToHashSet();

    /// <inheritdoc cref="Toggle{T}(IReadOnlySet{T}, T)"/>
    public static HashSet<T> Toggle<T>(this HashSet<T> items, T item) => [.. Toggled(items, item)];

    /// <inheritdoc cref="Toggle{T}(IReadOnlySet{T}, T)"/>
    public static ImmutableHashSet<T> Toggle<T>(this ImmutableHashSet<T> items, T item) => [.. Toggled(items, item)];

    private static IEnumerable<T> Toggled<T>(IEnumerable<T> items, T item) =>
        items.Contains(item) ? items.Where(other => !EqualityComparer<T>.Default.Equals(other, item)) : items.Append(item);
}
