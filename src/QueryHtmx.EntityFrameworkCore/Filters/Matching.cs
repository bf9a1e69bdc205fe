using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>The rows that match one state, with all of its filters or without those of some facets.</summary>
internal sealed class Matching<TQuery, TRow>
{
    private readonly List<(Facet? Facet, Expression<Func<TRow, bool>> Condition)> _active = [];

    public Matching(IQueryable<TRow> source, TQuery query, IEnumerable<Filter<TQuery>> filters)
    {
        (Source, Query, Table) = (source, query, new(source));
        var row = Expression.Parameter(typeof(TRow), "row");
        foreach (var filter in filters)
        {
            if (filter.ConditionFor(query, row, Table) is { } condition)
            {
                _active.Add((filter.Facet, Expression.Lambda<Func<TRow, bool>>(condition, row)));
            }
        }
    }

    public IQueryable<TRow> Source { get; }

    public TQuery Query { get; }

    public Table Table { get; }

    public IQueryable<TRow> Rows => Without();

    public IQueryable<TRow> Without(params Facet?[] facets) =>
        _active.Where(filter => !facets.Contains(filter.Facet)).Aggregate(Source, (rows, filter) => rows.Where(filter.Condition));

    public bool HasFilterBesides(params Facet?[] facets) => _active.Exists(filter => !facets.Contains(filter.Facet));
}
