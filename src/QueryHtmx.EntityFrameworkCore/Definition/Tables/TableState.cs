namespace QueryHtmx;

/// <summary>
/// What a state asks of a table. An item that cannot be used is left out with a reason. To this visitor, a column that
/// they may not see is one that does not exist.
/// </summary>
internal sealed class TableState
{
    public const int MaxConditions = 20;

    private const string NoSuchColumn = "There is no such column.";

    private readonly TableDefinition _table;
    private readonly ListRequest _request;
    private readonly List<(QueryField Key, string Text, string Reason)> _refusals = [];

    public TableState(TableDefinition table, ListRequest request)
    {
        (_table, _request) = (table, request);
        if (request.DeniedColumns.Except(table.Columns.Select(column => column.Name)).ToList() is [var unknown, ..])
        {
            throw new InvalidOperationException(
                $"DeniedColumns names '{unknown}', which is no column of this table. "
                + $"Use one of: {string.Join(", ", table.Columns.Select(column => column.Name))}.");
        }

        Allowed = [.. table.Columns.ExceptBy(request.DeniedColumns, column => column.Name)];
        Shown = ReadShown();
        GroupedBy = ReadGroup();
        Order = ReadOrder();
        (Condition, Conditions) = ReadConditions();
    }

    public IReadOnlyList<TableColumn> Allowed { get; }

    public IReadOnlyList<TableColumn> Shown { get; }

    public TableColumn? GroupedBy { get; }

    /// <summary>It starts with the column of the groups.</summary>
    public IReadOnlyList<SortColumn> Order { get; }

    public Condition? Condition { get; }

    public IReadOnlyList<ConditionView> Conditions { get; }

    /// <summary>The state with each column under today's name, so that headers and the chooser know it.</summary>
    public object Tidy()
    {
        string Renamed(string text) =>
            Named(text.TrimStart('-')) is { } column ? (text.StartsWith('-') ? "-" : "") + column.Name : text;

        string[] lists = [nameof(QueryTable.Sort), nameof(QueryTable.Hide), nameof(QueryTable.Show)];
        var (frame, group) = (_request.Frame, _table.KeyOf(nameof(QueryTable.Group)));
        return lists.Select(_table.KeyOf).Aggregate(
            GroupedBy is null ? _request.Query : frame.With(_request.Query, group, GroupedBy.Name),
            (query, key) => frame.With(query, key, key.FromItems(TextsOf(key).Select(Renamed).Distinct())));
    }

    /// <summary>All but its rows and totals.</summary>
    public TableView View() => new(Allowed, Shown, Conditions)
    {
        Zone = _request.Zone ?? TimeZoneInfo.Utc,
        Declared = [.. _table.Columns.Select(column => column.Name)],
        GroupedBy = GroupedBy,
        Refusals = _refusals,
    };

    private IEnumerable<string> TextsOf(QueryField key) => key.ItemsIn(_request.Query).Cast<string>();

    /// <summary>In any spelling, as an enum's members are read.</summary>
    private TableColumn? Named(string text) => Allowed.FirstOrDefault(column =>
        column.FormerNames.Prepend(column.Name).Any(name => WordSpelling.Fold(name) == WordSpelling.Fold(text)));

    private List<(TableColumn Column, string Text)> ColumnsIn(string property)
    {
        var key = _table.KeyOf(property);
        List<(TableColumn Column, string Text)> named = [];
        foreach (var text in TextsOf(key))
        {
            if (Named(text.TrimStart('-')) is { } column)
            {
                named.Add((column, text));
            }
            else
            {
                _refusals.Add((key, text, NoSuchColumn));
            }
        }

        return [.. named.DistinctBy(each => each.Column)];
    }

    private List<TableColumn> ReadShown()
    {
        var hidden = ColumnsIn(nameof(QueryTable.Hide)).ConvertAll(each => each.Column);
        var added = ColumnsIn(nameof(QueryTable.Show)).ConvertAll(each => each.Column);
        List<TableColumn> shown =
            [.. Allowed.Where(column => column.IsHiddenByDefault ? added.Contains(column) : !hidden.Contains(column))];

        // A table needs a column.
        return shown is [] ? [.. Allowed.Take(1)] : shown;
    }

    private TableColumn? ReadGroup()
    {
        var key = _table.KeyOf(nameof(QueryTable.Group));
        if (key.ValueIn(_request.Query) is not string { Length: > 0 } text)
        {
            return null;
        }

        var column = Named(text);
        if (column is not { CanGroup: true })
        {
            _refusals.Add((key, text, column is null ? NoSuchColumn : "Rows cannot be grouped by a moment."));
            return null;
        }

        return column;
    }

    private List<SortColumn> ReadOrder()
    {
        var (key, sorts) = (_table.KeyOf(nameof(QueryTable.Sort)), ColumnsIn(nameof(QueryTable.Sort)));
        _refusals.AddRange(sorts.Skip(ColumnView.MaxSorted)
            .Select(sort => (key, sort.Text, "A table is sorted by at most 5 columns.")));

        var order = sorts.Take(ColumnView.MaxSorted)
            .Select(sort => new SortColumn(sort.Column.Column, IsDescending: sort.Text.StartsWith('-'))).ToList();
        return GroupedBy?.Column is { } group
            ? [order.Find(sort => sort.Column == group) ?? new(group, IsDescending: false), .. order]
            : order;
    }

    private (Condition?, List<ConditionView>) ReadConditions()
    {
        var key = _table.KeyOf(nameof(QueryTable.Where));
        List<Condition> usable = [];
        List<ConditionView> views = [];
        foreach (var text in TextsOf(key).Distinct())
        {
            var (condition, view) = usable.Count < MaxConditions
                ? ReadCondition(text)
                : TableCondition.Refusing(text, "A table takes at most 20 conditions.");
            views.Add(view);
            if (condition is Condition.Refused refused)
            {
                _refusals.Add((key, text, refused.Reason));
            }
            else
            {
                usable.Add(condition);
            }
        }

        var isAny = _table.KeyOf(nameof(QueryTable.Match)).ValueIn(_request.Query) is QueryMatch.Any;
        Condition joined = isAny ? new Condition.Either(usable) : new Condition.Every(usable);
        return (usable is [] ? null : joined, views);
    }

    private TableCondition ReadCondition(string text) => Named(ConditionText.Read(text).Column) is { } column
        ? TableCondition.Read(text, column, _request)
        : TableCondition.Refusing(text, NoSuchColumn);
}
