using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// What one state asks of a list: which conditions hold, in which order the rows come, and what cannot be used.
/// </summary>
internal sealed class ListPlan
{
    /// <summary>
    /// With more facets, a query for each combination of them would overflow Entity Framework's cache of queries.
    /// </summary>
    private const int MaxFacetsWithOwnQueries = 4;

    private readonly List<(Filter Filter, Condition Condition)> _conditions = [];
    private readonly List<Refusal> _refusals = [];

    public ListPlan(ListDefinition definition, ListRequest request)
    {
        (Definition, Request, Table) = (definition, request, definition.Table?.StateIn(request));
        foreach (var filter in definition.Filters)
        {
            if (ConditionOf(filter) is { } condition)
            {
                _conditions.Add((filter, definition.Share(condition)));
            }
        }

        Conditions = Without();
        Order = OrderOf(definition, Table, request);
        if (definition.Paging?.Field is { } field && field.ValueIn(request.Query) is string { Length: > 0 } text)
        {
            Cursor = Cursor.Read(text, Order);
            _refusals.AddRange(Cursor is null ? [new(field, Cursor.Unusable)] : []);
        }
    }

    public ListDefinition Definition { get; }

    public ListRequest Request { get; }

    public TableState? Table { get; }

    public IReadOnlyList<Condition> Conditions { get; }

    /// <summary>It ends in the unique key, so that every row has one place.</summary>
    public IReadOnlyList<SortColumn> Order { get; }

    public Cursor? Cursor { get; private set; }

    public IReadOnlyList<Refusal> Refusals => _refusals;

    /// <summary>Finds the search's terms in a row's text.</summary>
    public Highlighter Highlighter
    {
        get
        {
            var searches = Definition.Filters.OfType<SearchFilter>().ToList();
            return new(
                [.. searches.SelectMany(search => search.WantedIn(Request))],
                searches.Exists(search => search.FindsCodes));
        }
    }

    public List<Condition> Without(params Filter[] filters) =>
        [.. _conditions.Where(each => !filters.Contains(each.Filter)).Select(each => each.Condition)];

    public async Task<(Slice<TItem> Slice, FacetCounts Facets)> LoadAsync<TRow, TItem>(
        IListStore<TRow> store, Expression<Func<TRow, TItem>> select, int? knownTotal = null)
    {
        if (Cursor is not null && !store.CanHold(Order, Cursor.Place))
        {
            Cursor = null;
            _refusals.Add(new(Definition.Paging!.Field, Cursor.Unusable));
        }

        var facets = await FacetCounts.CountAsync(this, store);
        if (await new Pages<TRow, TItem>(this, store, select, knownTotal ?? facets.Total).LoadAsync() is { } slice)
        {
            return (slice, facets);
        }

        store.DistrustCache();
        return await LoadAsync(store, select);
    }

    /// <summary>Without a search, all rows are equally relevant.</summary>
    private static SortColumn? Scored(SortColumn sort, ListDefinition definition, ListRequest request)
    {
        if (sort != SortColumn.Relevance)
        {
            return sort;
        }

        var score = definition.Filters.OfType<SearchFilter>().SelectMany(search => search.ScoreFor(request)).ToList();
        return score is [] ? null : sort with { Score = score };
    }

    private static List<SortColumn> OrderOf(ListDefinition definition, TableState? table, ListRequest request)
    {
        var chosen = (table?.Order ?? []).Concat(definition.Sorts.SelectMany(sort => sort(request.Query)))
            .Select(sort => Scored(sort, definition, request)).OfType<SortColumn>().ToList();

        // The key goes the same way as the last column, so that one index serves both directions.
        var key = definition.Key.Select(column => new SortColumn(column, chosen is [.., { IsDescending: true }]));
        List<SortColumn> order = [];
        foreach (var sort in chosen.Concat(key))
        {
            if (!order.Exists(earlier => earlier.Column.IsSameAs(sort.Column)))
            {
                order.Add(sort);
            }
        }

        return order;
    }

    private Condition? ConditionOf(Filter filter)
    {
        if (filter is TableDefinition)
        {
            return Table!.Condition;
        }

        var facets = Definition.Facets;
        var isOneOfMany = facets.Count > MaxFacetsWithOwnQueries && facets.Exists(facet => facet.Filter == filter);
        if (isOneOfMany && filter is AnyOfFilter anyOf)
        {
            return anyOf.ConditionEvenIfIdle(Request) with { MayBeIdle = true };
        }

        var condition = Refusal.ConditionOrRefusal(filter, Request);
        if (condition is Condition.Refused refused)
        {
            _refusals.Add(Refusal.Of(refused, filter, Request));
        }

        return condition;
    }
}
