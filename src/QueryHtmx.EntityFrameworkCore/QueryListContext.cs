using Microsoft.Extensions.Caching.Hybrid;

namespace QueryHtmx;

/// <summary>What belongs to one request, and so cannot be part of a list's static definition.</summary>
public sealed class QueryListContext
{
    /// <summary>The visitor's time zone, in which days and times without a zone are read. The default is UTC.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>Says what day it is, for a <see cref="QueryPeriod"/>. The default is the system's clock.</summary>
    public TimeProvider? TimeProvider { get; init; }

    /// <summary>
    /// The nodes of the list's trees, by their type. A tree without any here reads the entity of its type.
    /// </summary>
    public IReadOnlyList<IQueryable> TreeNodes { get; init; } = [];

    /// <summary>
    /// The names of the table's columns that this visitor may not see. To them, such a column does not exist.
    /// </summary>
    public IReadOnlyCollection<string> DeniedColumns { get; init; } = [];

    /// <summary>Finds and counts the rows in place of the database, as a search engine's index does.</summary>
    public QueryStore? Store { get; init; }

    /// <summary>Keeps counts for the cache's default time, so that paging and sorting read only rows.</summary>
    public HybridCache? Cache { get; init; }

    /// <summary>
    /// Whose counts these are, such as a tenant's id. Give it where the same SQL on the same connection string finds
    /// other rows for other visitors, as with row-level security.
    /// </summary>
    public string? CacheScope { get; init; }
}
