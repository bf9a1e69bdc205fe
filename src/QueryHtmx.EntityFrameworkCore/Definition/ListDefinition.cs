using System.Collections.Immutable;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>All that a <see cref="QueryList{TQuery, TRow}"/> has been told.</summary>
/// <param name="Key">The columns that together tell one row from another.</param>
internal sealed record ListDefinition(IReadOnlyList<Column> Key)
{
    public ImmutableList<Filter> Filters { get; init; } = [];

    /// <summary>Each gives the columns that a state is ordered by.</summary>
    public ImmutableList<Func<object, IEnumerable<SortColumn>>> Sorts { get; init; } = [];

    /// <summary>The columns of all those orders.</summary>
    public ImmutableList<SortColumn> Sortable { get; init; } = [];

    public Paging? Paging { get; init; }

    /// <summary>Those of the filters that are counted.</summary>
    public ImmutableList<Facet> Facets { get; init; } = [];

    /// <summary>What those facets that list a column's values were built from.</summary>
    public ImmutableList<FacetOptions> FacetOptions { get; init; } = [];

    public ImmutableList<SharedItem> SharedItems { get; init; } = [];

    public TableDefinition? Table => Filters.OfType<TableDefinition>().FirstOrDefault();

    /// <summary>The trees whose nodes are needed, for a state's rows or for its counts too.</summary>
    public IEnumerable<Hierarchy> TreesFor(ListRequest request, bool isCounted) =>
        from tree in Filters.OfType<TreeFilter>()
        where tree.ChosenIn(request) is [_, ..] || (isCounted && Facets.Exists(facet => facet.Filter == tree))
        select tree.Hierarchy;

    /// <summary>The same condition, on a shared item if it is about one.</summary>
    public Condition Share(Condition condition) => SharedItems.Aggregate(condition, (own, item) => item.Share(own));
}

internal sealed record SortColumn(Column Column, bool IsDescending)
{
    /// <summary>Stands for the order by relevance, until a plan knows what is searched for.</summary>
    public static SortColumn Relevance { get; } =
        new(new((Expression<Func<object, int>>)(_ => 0)), IsDescending: true);

    /// <summary>Where it is given, rows are ordered by the points of the conditions that they meet.</summary>
    public IReadOnlyList<(Condition Condition, int Points)>? Score { get; init; }
}

internal enum PagingKind
{
    Counted,
    Uncounted,
    ByCursor,
    More,
}

/// <summary>Which key says where in the list a page is, and how.</summary>
internal sealed record Paging(PagingKind Kind, QueryField Field, Func<object, int> Size);
