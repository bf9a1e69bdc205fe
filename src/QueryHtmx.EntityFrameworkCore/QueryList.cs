using System.ComponentModel.DataAnnotations;
using System.Linq.Expressions;
using Microsoft.Extensions.Caching.Hybrid;

namespace QueryHtmx;

/// <summary>Starts the definition of a list.</summary>
public static class QueryList
{
    /// <summary>The tag of cached counts, for <see cref="HybridCache.RemoveByTagAsync(string, CancellationToken)"/>.</summary>
    public const string CacheTag = CountCache.Tag;

    /// <summary>A list without filters, in the order of its key.</summary>
    /// <typeparam name="TQuery">The model.</typeparam>
    /// <typeparam name="TRow">The entity.</typeparam>
    /// <param name="key">
    /// A column that no two rows share, or several as <c>new { row.A, row.B }</c>. Every order ends in it.
    /// </param>
    public static QueryList<TQuery, TRow> For<TQuery, TRow>(Expression<Func<TRow, object>> key)
        where TQuery : class, IQueryModel<TQuery> => new(new(Column.AllIn(key)));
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
    private readonly ListDefinition _definition;

    internal QueryList(ListDefinition definition) => _definition = definition;

    internal ListDefinition Definition => _definition;

    private static QueryFrame Frame => TQuery.TypeSchema.Frame;

    /// <summary>The rows that match, in their order, on all pages: for an export or a bulk action.</summary>
    public IOrderedQueryable<TRow> Apply(IQueryable<TRow> source, TQuery query) => Apply(source, query, new());

    /// <summary>The same, in the request's time zone.</summary>
    public IOrderedQueryable<TRow> Apply(IQueryable<TRow> source, TQuery query, QueryListContext context)
    {
        var store = UncachedStoreFor(source, context, default);
        var request = RequestFor(query, context);
        foreach (var tree in _definition.TreesFor(request, isCounted: false))
        {
            request.Forests[tree] = new NodeReader(tree, store.Source, context.TreeNodes).Read();
        }

        var plan = new ListPlan(_definition, request);
        return store.Apply(new(plan.Conditions, plan.Order));
    }

    /// <summary>Loads one page, and counts the facets.</summary>
    /// <param name="source">
    /// All rows that this visitor may see: from Entity Framework, or any list's <c>AsQueryable()</c>.
    /// </param>
    /// <param name="query">The state.</param>
    /// <param name="select">What to read of each row.</param>
    /// <param name="cancellationToken">Cancels the queries.</param>
    public Task<QueryResults<TQuery, TItem>> LoadAsync<TItem>(
        IQueryable<TRow> source, TQuery query, Expression<Func<TRow, TItem>> select, CancellationToken cancellationToken = default) =>
        LoadAsync(source, query, new QueryListContext(), select, cancellationToken);

    /// <summary>The same, with counts kept in a cache by their filters, so that paging and sorting read only rows.</summary>
    /// <param name="source">All rows that this visitor may see.</param>
    /// <param name="query">The state.</param>
    /// <param name="select">What to read of each row.</param>
    /// <param name="counts">The cache, whose default options say for how long.</param>
    /// <param name="cancellationToken">Cancels the queries.</param>
    public Task<QueryResults<TQuery, TItem>> LoadAsync<TItem>(
        IQueryable<TRow> source, TQuery query, Expression<Func<TRow, TItem>> select, HybridCache? counts,
        CancellationToken cancellationToken = default) =>
        LoadAsync(source, query, new QueryListContext { Cache = counts }, select, cancellationToken);

    /// <summary>The same, with what belongs to this request.</summary>
    /// <param name="source">All rows that this visitor may see.</param>
    /// <param name="query">The state.</param>
    /// <param name="context">The time zone, and a cache with its scope.</param>
    /// <param name="select">What to read of each row.</param>
    /// <param name="cancellationToken">Cancels the queries.</param>
    public async Task<QueryResults<TQuery, TItem>> LoadAsync<TItem>(
        IQueryable<TRow> source, TQuery query, QueryListContext context, Expression<Func<TRow, TItem>> select,
        CancellationToken cancellationToken = default)
    {
        var store = StoreFor(source, context, cancellationToken);
        var plan = await PagedPlanAsync(query, store, context, cancellationToken);
        var (slice, facets) =
            await AnswerAsync(plan, store, context, from => plan.LoadAsync(from, select), cancellationToken);
        return ResultsOf(plan, slice, facets, plan.Table?.View());
    }

    /// <summary>
    /// Counts one facet's choices that hold some text, and reads no rows: for a widget's own suggestions.
    /// </summary>
    /// <param name="source">All rows that this visitor may see.</param>
    /// <param name="query">The state, whose other filters hold.</param>
    /// <param name="key">The facet's key.</param>
    /// <param name="text">What the visitor has typed.</param>
    /// <param name="context">What belongs to this request.</param>
    /// <param name="cancellationToken">Cancels the queries.</param>
    public async Task<IReadOnlyList<QueryChoice>> FindChoicesAsync<TValue>(
        IQueryable<TRow> source, TQuery query, Expression<Func<TQuery, TValue>> key, string? text,
        QueryListContext? context = null, CancellationToken cancellationToken = default)
    {
        context ??= new();
        var field = FieldOf(key);
        var facet = _definition.Facets.Find(facet => facet.Path == field.Property.Name)
            ?? throw new ArgumentException(
                $"'{key}' is no facet of this list. Add .Facet({key}, row => ...).", nameof(key));
        var store = StoreFor(source, context, cancellationToken);
        var request =
            RequestFor(query, context) with { Sought = new Dictionary<QueryField, string> { [field] = text ?? "" } };
        var plan = await PlanAsync(_definition with { Facets = [facet] }, request, store, context, cancellationToken);
        var counts =
            await AnswerAsync(plan, store, context, from => FacetCounts.CountAsync(plan, from), cancellationToken);
        return counts.Shown[facet.Path].Choices;
    }

    /// <summary>The same list, which still filters by its facets but does not count them: for an API.</summary>
    public QueryList<TQuery, TRow> WithoutFacets() => new(_definition with { Facets = [] });

    ValueTask<IEnumerable<ValidationResult>> IQueryValidator<TQuery>.ValidateAsync(TQuery query, CancellationToken cancellationToken)
    {
        // A table's order, and so its cursor, depends on the columns that a visitor may see.
        var definition = _definition.Table is null ? _definition : _definition with { Paging = null };
        var refusals = new ListPlan(definition, RequestFor(query, new())).Refusals;
        return new(
            [.. refusals.Select(refusal => new ValidationResult(refusal.Reason, [refusal.Field.Property.Name]))]);
    }

    internal static QueryField FieldOf(LambdaExpression key) =>
        Array.Find(Frame.Schema.Fields, field => field.Property.Name == Trees.PathOf(key.Body))
        ?? throw new ArgumentException($"'{key}' is not a key of {typeof(TQuery).Name}. Name one property, as in query => query.Page.", nameof(key));

    private static ListRequest RequestFor(TQuery query, QueryListContext context) => new(query, context.TimeZone, Frame)
    {
        Now = (context.TimeProvider ?? TimeProvider.System).GetUtcNow(),
        DeniedColumns = context.DeniedColumns,
    };

    private static Task<T> AnswerAsync<T>(
        ListPlan plan, QueryableStore<TRow> source, QueryListContext context, Func<IListStore<TRow>, Task<T>> load,
        CancellationToken cancellationToken) =>
        source.ExplainingAsync(
            context.Store?.LoadAsync(plan, source, load, cancellationToken) ?? load(source), plan.Conditions);

    private static QueryResults<TQuery, TItem> ResultsOf<TItem>(
        ListPlan plan, Slice<TItem> slice, FacetCounts facets, TableView? table)
    {
        var (query, key) = (plan.Table?.Tidy() ?? plan.Request.Query, plan.Definition.Paging!.Field);
        TQuery? At(object? place) =>
            place is null ? null : (TQuery)Frame.With(query, key, place is "" ? key.FromItems([]) : place);

        List<(QueryField Key, string Text, string Reason)> unused = [.. table?.Refusals ?? []];
        if (slice.Refusal is { } reason)
        {
            unused.Add((key, key.TextsIn(query).First(), reason));
        }

        var issues = plan.Refusals.Concat(facets.Faults).Select(refusal => refusal.AsIssue(query, Frame))
            .Concat(unused.Select(each => ListIssues.For(each, Frame)));
        return new(At(slice.Current)!, slice.Items, facets.Shown)
        {
            Total = slice.Total ?? facets.Total,
            PageCount = slice.PageCount,
            PreviousPage = At(slice.Previous),
            NextPage = At(slice.Next),
            Issues = [.. issues],
            Unused = unused,
            Highlighter = new(() => plan.Highlighter),
            Table = table,
            Stamp = new(() => FilterStamp.Of(plan.Definition, query, Frame)),
        };
    }

    private static async Task<ListPlan> PlanAsync(
        ListDefinition definition, ListRequest request, QueryableStore<TRow> store, QueryListContext context,
        CancellationToken cancellationToken)
    {
        foreach (var tree in definition.TreesFor(request, isCounted: true))
        {
            request.Forests[tree] = await new NodeReader(tree, store.Source, context.TreeNodes)
                .ReadAsync(cancellationToken);
        }

        return new(definition, request);
    }

    private Task<ListPlan> PagedPlanAsync(
        TQuery query, QueryableStore<TRow> store, QueryListContext context, CancellationToken cancellationToken)
    {
        var request = RequestFor(query, context) with { Sought = SoughtChoices.For(query) };
        return _definition.Paging is not null
            ? PlanAsync(_definition, request, store, context, cancellationToken)
            : throw new InvalidOperationException(
                "This list has no pages. End its definition with .Page(...), .Cursor(...) or .More(...), "
                + "or use Apply for all rows.");
    }

    private QueryableStore<TRow> StoreFor(
        IQueryable<TRow> source, QueryListContext context, CancellationToken cancellationToken)
    {
        var cache = context.Cache is null ? null : new CountCache(context.Cache, context.CacheScope, cancellationToken);
        return new(WithinScope(source, context), _definition.Key, cache, cancellationToken);
    }

    private QueryableStore<TRow> UncachedStoreFor(
        IQueryable<TRow> source, QueryListContext context, CancellationToken cancellationToken) =>
        new(WithinScope(source, context), _definition.Key, cache: null, cancellationToken);

    private IQueryable<TRow> WithinScope(IQueryable<TRow> source, QueryListContext context) =>
        context.Store?.Scope is { } scope
            ? new QueryableStore<TRow>(source, _definition.Key, cache: null, default).RowsMeeting([scope])
            : source;
}
