using Microsoft.CodeAnalysis;

namespace QueryHtmx.Generator.Parse;

internal enum CollectionKind
{
    List,
    Set,
    Dictionary,
}

/// <summary>A collection type that is supported, and the expression that makes one from <c>items</c>.</summary>
internal sealed record CollectionShape(CollectionKind Kind, ITypeSymbol Item, string Create, bool IsMutable = false)
{
    private const string Generic = "global::System.Collections.Generic";
    private const string Immutable = "global::System.Collections.Immutable";
    private const string Frozen = "global::System.Collections.Frozen";
    private const string Ordinal = "global::System.StringComparer.Ordinal";

    public static CollectionShape? Of(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol { Rank: 1 } array)
        {
            return new(CollectionKind.List, array.ElementType, "items", IsMutable: true);
        }

        if (type is not INamedTypeSymbol { TypeArguments: [.., var item] } named || !type.PlainName.StartsWith("System.Collections.", StringComparison.Ordinal))
        {
            return null;
        }

        // The default order of text depends on the culture.
        var order = item.IsText ? Ordinal : "null";
        return (type.Name, named.TypeArguments) switch
        {
            ("IEnumerable" or "IReadOnlyCollection" or "IReadOnlyList", _) => new(CollectionKind.List, item, "items"),
            ("ICollection" or "IList" or "List", _) => new(CollectionKind.List, item, $"new {Generic}.List<{item.Source}>(items)", IsMutable: true),
            ("ImmutableArray", _) => new(CollectionKind.List, item, "global::System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(items)"),
            ("IImmutableList" or "ImmutableList", _) => new(CollectionKind.List, item, $"{Immutable}.ImmutableList.CreateRange(items)"),
            ("IReadOnlySet" or "ISet" or "HashSet", _) => new(CollectionKind.Set, item, $"new {Generic}.HashSet<{item.Source}>(items)", type.Name != "IReadOnlySet"),
            ("SortedSet", _) => new(CollectionKind.Set, item, $"new {Generic}.SortedSet<{item.Source}>(items, {order})", IsMutable: true),
            ("IImmutableSet" or "ImmutableHashSet", _) => new(CollectionKind.Set, item, $"{Immutable}.ImmutableHashSet.CreateRange(items)"),
            ("ImmutableSortedSet", _) => new(CollectionKind.Set, item, $"{Immutable}.ImmutableSortedSet.CreateRange<{item.Source}>({order}, items)"),
            ("FrozenSet", _) => new(CollectionKind.Set, item, $"{Frozen}.FrozenSet.ToFrozenSet(items)"),
            (_, not [{ SpecialType: SpecialType.System_String }, _]) => null,
            ("IReadOnlyDictionary" or "IDictionary" or "Dictionary", _) => new(CollectionKind.Dictionary, item, "items", type.Name != "IReadOnlyDictionary"),
            ("SortedDictionary", _) => new(CollectionKind.Dictionary, item, $"new {Generic}.SortedDictionary<string, {item.Source}>(items, {Ordinal})", IsMutable: true),
            ("IImmutableDictionary" or "ImmutableDictionary", _) => new(CollectionKind.Dictionary, item, $"{Immutable}.ImmutableDictionary.CreateRange(items)"),
            ("FrozenDictionary", _) => new(CollectionKind.Dictionary, item, $"{Frozen}.FrozenDictionary.ToFrozenDictionary(items)"),
            _ => null,
        };
    }
}
