using System.Linq.Expressions;

namespace QueryHtmx;

// The table, and the rows that are selected in a list.
public sealed partial class QueryList<TQuery, TRow>
{
    private TableDefinition DeclaredTable => _definition.Table ?? throw new InvalidOperationException(
        "This list has no table. Add .Table(query => query.Table, columns => columns.Add(row => ...)) to it.");

    /// <summary>
    /// Declares the columns that a visitor can show, sort, filter, group and export. Their order comes before any that
    /// <c>Sort</c> gives.
    /// </summary>
    /// <param name="key">The model's <see cref="QueryTable"/>.</param>
    /// <param name="columns">Adds the columns.</param>
    public QueryList<TQuery, TRow> Table(
        Expression<Func<TQuery, QueryTable>> key, Func<QueryColumns<TRow>, QueryColumns<TRow>> columns)
    {
        var start = $"{Trees.PathOf(key.Body)}.";
        var keys = Frame.Schema.Fields.Where(field => field.Property.Name.StartsWith(start, StringComparison.Ordinal))
            .ToDictionary(field => field.Property.Name[start.Length..]);
        var declared = columns(new([])).Columns;
        var fault = keys.Count == 0
            ? $"'{key}' is not a key of {typeof(TQuery).Name}. Give that a QueryTable property with [Query(\"\")]."
            : declared is [] ? "A table needs a column. Write columns => columns.Add(row => row.Name)."
            : _definition.Table is not null ? "A list has one table. Add all columns in one call."
            : null;
        return fault is null
            ? new(_definition with { Filters = _definition.Filters.Add(new TableDefinition(keys, declared)) })
            : throw new ArgumentException(fault);
    }

    /// <summary>Loads one page of the table, with its totals and groups, and counts the facets.</summary>
    /// <param name="source">All rows that this visitor may see.</param>
    /// <param name="query">The state.</param>
    /// <param name="context">What belongs to this request, such as the columns that this visitor may not see.</param>
    /// <param name="cancellationToken">Cancels the queries.</param>
    public async Task<QueryResults<TQuery, QueryRow>> LoadTableAsync(
        IQueryable<TRow> source,
        TQuery query,
        QueryListContext? context = null,
        CancellationToken cancellationToken = default)
    {
        var (table, store) = (DeclaredTable, StoreFor(source, context ??= new(), cancellationToken));
        store.ThrowIfUnfit(table.Columns);
        var plan = await PagedPlanAsync(query, store, context, cancellationToken);
        var (slice, facets, view) = await AnswerAsync(
            plan, store, context, from => new TableRows<TRow>(plan, from).LoadAsync(), cancellationToken);

        var groups = view.Columns.Where(column => column.CanGroup)
            .Select(column => new QueryChoice(column.Name, column.Label));
        facets.Shown[table.KeyOf(nameof(QueryTable.Group)).Property.Name] = new([.. groups]) { HasPhrases = true };
        return ResultsOf(plan, slice, facets, view);
    }

    /// <summary>
    /// The rows that a bulk form has posted. "All matching" selects none if the filters have changed since.
    /// </summary>
    /// <param name="source">All rows that this visitor may act on. No other can be selected.</param>
    /// <param name="query">The state.</param>
    /// <param name="selection">What was posted.</param>
    /// <param name="context">The same as for loading the list.</param>
    /// <param name="cancellationToken">Cancels the queries.</param>
    public async Task<QuerySelected<TRow>> SelectAsync(
        IQueryable<TRow> source, TQuery query, QuerySelection selection, QueryListContext? context = null,
        CancellationToken cancellationToken = default)
    {
        context ??= new();
        var store = UncachedStoreFor(source, context, cancellationToken);
        var plan = await PlanAsync(
            _definition with { Facets = [] }, RequestFor(query, context), store, context, cancellationToken);
        var where = await WhereSelectedAsync(selection, plan, store, context, cancellationToken);
        var count = await store.ExplainingAsync(store.CountAsync(where), where);
        var seen = selection.All is { } all ? all.Count - selection.Ids.Count : selection.Ids.Count;
        return new(store.RowsMeeting(where), count, count == seen && !where.OfType<Condition.Refused>().Any());
    }

    /// <summary>
    /// The shown columns of all matching rows, or of the selected ones, to be read one row at a time.
    /// </summary>
    internal async Task<TableStream> StreamAsync(
        IQueryable<TRow> source,
        TQuery query,
        QuerySelection? selection,
        QueryListContext context,
        CancellationToken cancellationToken)
    {
        var store = UncachedStoreFor(source, context, cancellationToken);
        store.ThrowIfUnfit(DeclaredTable.Columns);
        var plan = await PlanAsync(
            _definition with { Facets = [] }, RequestFor(query, context), store, context, cancellationToken);
        var where = selection is { IsEmpty: false }
            ? await WhereSelectedAsync(selection, plan, store, context, cancellationToken)
            : await WhereMatchingAsync(plan, store, context, cancellationToken);
        var reading = store.CellsOf([.. plan.Table!.Shown.Select(column => column.Column)]);
        return new(
            plan.Table.Shown,
            context.TimeZone ?? TimeZoneInfo.Utc,
            store.Stream(new(where, plan.Order), reading.Select).Select(reading.Convert))
        {
            CountAsync = () => store.ExplainingAsync(store.CountAsync(where), where),
            Refusal = where.OfType<Condition.Refused>().FirstOrDefault()?.Reason,
        };
    }

    private static async Task<IReadOnlyList<Condition>> WhereMatchingAsync(
        ListPlan plan, QueryableStore<TRow> source, QueryListContext context, CancellationToken cancellationToken) =>
        context.Store is { } store ? await store.ForSourceAsync(plan, source, cancellationToken) : plan.Conditions;

    /// <summary>A single tick stays through filters, so it is not held to them.</summary>
    private async Task<IReadOnlyList<Condition>> WhereSelectedAsync(
        QuerySelection selection, ListPlan plan, QueryableStore<TRow> source, QueryListContext context,
        CancellationToken cancellationToken)
    {
        var named = new RowIds(_definition.Key).Among(selection.Ids);
        return selection.All switch
        {
            null => [named],
            var (stamp, _) when stamp == FilterStamp.Of(_definition, plan.Request.Query, Frame) =>
                [.. await WhereMatchingAsync(plan, source, context, cancellationToken), new Condition.Not(named)],
            _ =>
                [
                    new Condition.Refused(
                        "The filters have changed since all matching rows were selected. Select them again."),
                ],
        };
    }
}
