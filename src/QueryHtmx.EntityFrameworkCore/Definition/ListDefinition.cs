using System.Collections.Immutable;

namespace QueryHtmx;

/// <summary>All that a <see cref="QueryList{TQuery, TRow}"/> has been told.</summary>
/// <param name="Key">The columns that together tell one row from another.</param>
internal sealed record ListDefinition(IReadOnlyList<Column> Key)
{
    public ImmutableList<Filter> Filters { get; init; } = [];

    /// <summary>Each gives the columns that a state is ordered by.</summary>
    public ImmutableList<Func<object, IEnumerable<SortColumn>>> Sorts { get; init; } = [];

    public Paging? Paging { get; init; }

    /// <summary>Those of the filters that are counted.</summary>
    public ImmutableList<Facet> Facets { get; init; } = [];
}

internal sealed record SortColumn(Column Column, bool IsDescending);

internal enum PagingKind
{
    Counted,
    Uncounted,
    ByCursor,
    More,
}

/// <summary>Which key says where in the list a page is, and how.</summary>
internal sealed record Paging(PagingKind Kind, QueryField Field, Func<object, int> Size);
