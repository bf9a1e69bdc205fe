namespace QueryHtmx;

/// <summary>
/// Reads one page of a table: the key and the shown columns of each row, then the totals of its groups.
/// </summary>
internal sealed class TableRows<TRow>(ListPlan plan, IListStore<TRow> store)
{
    private readonly TableState _table = plan.Table!;
    private readonly TotalQuestion _totals =
        new(plan.Conditions, [.. plan.Table!.Shown.Where(column => column.Total != QueryTotal.None)]);

    public async Task<(Slice<QueryRow> Slice, FacetCounts Facets, TableView View)> LoadAsync()
    {
        var (key, shown, view) = (plan.Definition.Key, _table.Shown.Count, _table.View());
        var reading = store.CellsOf(
        [
            .. _table.Shown.Select(column => column.Column),
            .. key,
            .. _table.GroupedBy is { } by ? [by.Column] : Array.Empty<Column>(),
        ]);
        var totals = _totals.Columns is [] ? null : (await store.TotalAsync(_totals)).SingleOrDefault()?.Totals;
        var (slice, facets) = await plan.LoadAsync(store, reading.Select, totals?.Count);

        var (ids, cells) = (new RowIds(key), slice.Items.ConvertAll(row => reading.Convert(row)));
        QueryRow RowOf(object?[] all)
        {
            var own = all[shown..(shown + key.Count)];
            return new(view, own is [{ } only] ? only : own, ids.Write(own), all);
        }

        var rows = cells.ConvertAll(RowOf);
        var groups = _table.GroupedBy is null || rows is []
            ? []
            : await GroupsAsync(view, rows, cells.ConvertAll(row => row[^1]));
        var total = slice.Total ?? totals?.Count ?? facets.Total ?? await store.CountAsync(plan.Conditions);
        return (
            new(rows, slice.Current, slice.Previous, slice.Next, total, slice.PageCount) { Refusal = slice.Refusal },
            facets,
            view with { Rows = rows, Totals = totals, Groups = groups });
    }

    private async Task<List<QueryGroup>> GroupsAsync(TableView view, List<QueryRow> rows, List<object?> keys)
    {
        var values = keys.Distinct(ValueComparer.Instance!).ToList();
        var found = await store.TotalAsync(_totals with { GroupedBy = plan.Order[0], Values = values });

        // Rows may have changed between the two queries, so that a group is not found.
        GroupTotals? TotalsOf(object? key)
        {
            var place = values.FindIndex(value => ValueComparer.Instance.Compare(value, key) == 0);
            return found.FindLast(group => group.Start <= place);
        }

        return
        [
            .. rows.Zip(keys).GroupBy(row => TotalsOf(row.Second)).Select(group => new QueryGroup(
                view,
                group.First().Second,
                [.. group.Select(row => row.First)],
                group.Key?.Totals ?? new(group.Count(), new Dictionary<ColumnView, object?>()))),
        ];
    }
}
