using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace QueryHtmx;

/// <summary>What Entity Framework's model says of a value in a query.</summary>
/// <param name="MayBeNull">Whether it can be null in the database, whatever its type, as after an outer join.</param>
internal sealed record Origin(bool MayBeNull)
{
    /// <summary>The entity or complex type that it is.</summary>
    public ITypeBase? Structure { get; init; }

    /// <summary>The parts of a projection, by name.</summary>
    public Dictionary<string, Origin>? Members { get; init; }

    /// <summary>The property that it is, unless something is computed from that.</summary>
    public IProperty? Property { get; init; }

    /// <summary>How it is stored.</summary>
    public CoreTypeMapping? Mapping { get; init; }

    /// <summary>The items, where it is a collection.</summary>
    public Origin? Item { get; init; }

    /// <summary>
    /// Whether it is a collection that a plain join reaches, as opposed to one that is stored in the row.
    /// </summary>
    public bool IsJoinable { get; init; }

    /// <summary>Whether reading it joins an entity with a query filter, which may drop rows.</summary>
    public bool IsBehindFilter { get; init; }
}
