using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Linq.Expressions;
using Microsoft.Extensions.Caching.Hybrid;

namespace QueryHtmx;

/// <summary>Starts the definition of a list.</summary>
public static class QueryList
{
    /// <summary>The tag of cached counts, for <see cref="HybridCache.RemoveByTagAsync(string, CancellationToken)"/>.</summary>
    public const string CacheTag = "query-counts";

    /// <summary>A list without filters, in the order of its key.</summary>
    /// <typeparam name="TQuery">The model.</typeparam>
    /// <typeparam name="TRow">The entity.</typeparam>
    /// <param name="key">A column that no two rows share. Every order ends in it.</param>
    public static QueryList<TQuery, TRow> For<TQuery, TRow>(Expression<Func<TRow, object>> key)
        where TQuery : class, IQueryModel<TQuery> => new(new(key));
}

/// <summary>
/// How a model's keys filter, order and page some rows. It never changes, so keep it in a static field. Register it as an
/// <see cref="IQueryValidator{T}"/>, and a page shows a cursor or a search that it cannot use as an issue.
/// </summary>
/// <typeparam name="TQuery">The model.</typeparam>
/// <typeparam name="TRow">The entity.</typeparam>
public sealed partial class QueryList<TQuery, TRow> : IQueryValidator<TQuery>
    where TQuery : class, IQueryModel<TQuery>
{
    private readonly Parts _parts;

    internal QueryList(Parts parts) => _parts = parts;

    private static QueryFrame Frame => TQuery.TypeSchema.Frame;

    /// <summary>The rows that match, in their order, on all pages: for an export or a bulk action.</summary>
    public IOrderedQueryable<TRow> Apply(IQueryable<TRow> source, TQuery query)
    {
        var matching = new Matching<TQuery, TRow>(source, query, _parts.Filters);
        return OrderOf(query, matching.Table).Apply(matching.Rows);
    }

    /// <summary>Loads one page, and counts the facets.</summary>
    /// <param name="source">All rows that this visitor may see.</param>
    /// <param name="query">The state.</param>
    /// <param name="select">What to read of each row.</param>
    /// <param name="cancellationToken">Cancels the queries.</param>
    public Task<QueryResults<TQuery, TItem>> LoadAsync<TItem>(
        IQueryable<TRow> source, TQuery query, Expression<Func<TRow, TItem>> select, CancellationToken cancellationToken = default) =>
        LoadAsync(source, query, select, counts: null, cancellationToken);

    /// <summary>The same, with counts kept in a cache by their filters, so that paging and sorting read only rows.</summary>
    /// <param name="source">All rows that this visitor may see.</param>
    /// <param name="query">The state.</param>
    /// <param name="select">What to read of each row.</param>
    /// <param name="counts">The cache, whose default options say for how long.</param>
    /// <param name="cancellationToken">Cancels the queries.</param>
    public async Task<QueryResults<TQuery, TItem>> LoadAsync<TItem>(
        IQueryable<TRow> source, TQuery query, Expression<Func<TRow, TItem>> select, HybridCache? counts, CancellationToken cancellationToken = default)
    {
        var paging = _parts.Paging
            ?? throw new InvalidOperationException("This list has no pages. End its definition with .Page(...), .Cursor(...) or .More(...), or use Apply for all rows.");
        var matching = new Matching<TQuery, TRow>(source, query, _parts.Filters);
        var order = OrderOf(query, matching.Table);

        var queries = new CountQueries(counts, cancellationToken);
        var facets = new FacetCounter<TQuery, TRow>(matching, _parts.Key, queries);
        await facets.CountAsync([.. _parts.Filters.Select(filter => filter.Facet).OfType<Facet>()]);

        Task<int> CountAsync() => facets.Total is { } known ? Task.FromResult(known) : queries.CountAsync(matching.Rows);
        var slice = await paging.LoadAsync(new PageSource<TRow, TItem>(matching.Rows, order, select, CountAsync, cancellationToken), query);

        TQuery? At(object? place) => place is null ? null : (TQuery)Frame.With(query, paging.Field, place is "" ? paging.Field.FromItems([]) : place);
        return new(At(slice.Current)!, slice.Items, facets.Results)
        {
            Total = slice.Total ?? facets.Total,
            PageCount = slice.PageCount,
            PreviousPage = At(slice.Previous),
            NextPage = At(slice.Next),
            Issues = [.. Refusals(query, order).Select(refusal => IssueOf(refusal.Field, query, refusal.Reason))],
        };
    }

    /// <summary>The same list, which still filters by its facets but does not count them: for an API.</summary>
    public QueryList<TQuery, TRow> WithoutFacets() =>
        new(_parts with { Filters = [.. _parts.Filters.Select(filter => filter with { Facet = null })] });

    ValueTask<IEnumerable<ValidationResult>> IQueryValidator<TQuery>.ValidateAsync(TQuery query, CancellationToken cancellationToken)
    {
        var order = OrderOf(query, new(Enumerable.Empty<TRow>().AsQueryable()));
        return new([.. Refusals(query, order).Select(refusal => new ValidationResult(refusal.Reason, [refusal.Field.Property.Name]))]);
    }

    private static QueryField FieldOf(LambdaExpression key) => Array.Find(Frame.Schema.Fields, field => field.Property.Name == Trees.PathOf(key.Body))
        ?? throw new ArgumentException($"'{key}' is not a key of {typeof(TQuery).Name}. Name one property, as in query => query.Page.", nameof(key));

    private static QueryIssue IssueOf(QueryField field, TQuery query, string reason) =>
        new(Frame.KeyOf(field), $"{field.ValueIn(query)}", $"Cannot use the value of {Frame.KeyOf(field)}. {reason}") { Reason = reason };

    private Ordering<TRow> OrderOf(TQuery query, Table table) => new(_parts.Sorts.SelectMany(sort => sort(query)), _parts.Key, table);

    private IEnumerable<(QueryField Field, string Reason)> Refusals(TQuery query, Ordering<TRow> order)
    {
        foreach (var field in _parts.Searches)
        {
            if (WordSearch.Refusal((string?)field.ValueIn(query)) is { } reason)
            {
                yield return (field, reason);
            }
        }

        if (_parts.Paging?.Field is { } key && key.ValueIn(query) is string { Length: > 0 } text && QueryHtmx.Cursor.Read(text, order.Columns) is null)
        {
            yield return (key, QueryHtmx.Cursor.Unusable);
        }
    }

    internal sealed record Parts(LambdaExpression Key)
    {
        public ImmutableList<Filter<TQuery>> Filters { get; init; } = [];

        public ImmutableList<QueryField> Searches { get; init; } = [];

        public ImmutableList<Func<TQuery, IEnumerable<(LambdaExpression Column, bool IsDescending)>>> Sorts { get; init; } = [];

        public Paging<TQuery>? Paging { get; init; }
    }
}
