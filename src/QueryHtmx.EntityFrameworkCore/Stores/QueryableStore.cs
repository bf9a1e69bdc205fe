using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Answers a plan with LINQ: through Entity Framework, another provider, or in memory.</summary>
internal sealed class QueryableStore<TRow> : IListStore<TRow>
{
    private readonly RowSource _source;
    private readonly IReadOnlyList<Column> _key;
    private readonly ConditionWriter _conditions;
    private readonly QueryRunner _runner;
    private readonly GroupingCounter _grouping;
    private readonly List<Condition> _cases = [];

    public QueryableStore(
        IQueryable<TRow> rows, IReadOnlyList<Column> key, CountCache? cache, CancellationToken cancellationToken)
    {
        (_source, _key) = (new(rows), key);
        _conditions = new(_source);
        _runner = new(_source, cache, cancellationToken);
        _grouping = new(_source, key, _conditions, _runner);
    }

    public RowSource Source => _source;

    public bool HasUsedCache => _runner.HasUsedCache;

    public int MaxSkipped => int.MaxValue;

    public void DistrustCache() => _runner.DistrustCache();

    /// <summary>The matching rows in their order, as a query that the caller goes on with.</summary>
    public IOrderedQueryable<TRow> Apply(RowQuestion question)
    {
        var rows = (IOrderedQueryable<TRow>)_source.Rows.Provider.CreateQuery<TRow>(
            Sorted(question, OrderOf(question)).Tree);
        new Diagnosis(_source, _conditions, _cases).Check(rows, question.Where);
        return rows;
    }

    /// <summary>
    /// Waits for some work on this store. If a part of the definition cannot be translated, it throws with the mend.
    /// </summary>
    public async Task<T> ExplainingAsync<T>(Task<T> work, IReadOnlyList<Condition> where)
    {
        try
        {
            return await work;
        }
        catch (Exception fault) when (Diagnosis.MayBeUntranslatable(fault))
        {
            new Diagnosis(_source, _conditions, _cases).ThrowIfExplained(fault, where);
            throw;
        }
    }

    public IValueCounter ValuesOf(Column column) => _source[column].IsCountedByReading
        ? new ReadingCounter(_source, _conditions, _runner)
        : _grouping;

    public Task<(object? Least, object? Greatest)> MeasureAsync(ValueQuestion question) =>
        _grouping.MeasureAsync(question);

    public Task<int> CountAsync(IReadOnlyList<Condition> where) => _runner.CountAsync(_conditions.RowsMeeting(where));

    public Task<int[]> CountCasesAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition> cases)
    {
        _cases.AddRange(cases);
        return new CaseCounter(_conditions, _runner).CountAsync(where, cases);
    }

    public Task<int[]> CountBandsAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition.Between> bands) =>
        new CaseCounter(_conditions, _runner).CountBandsAsync(where, bands);

    public Task<Dictionary<object, string>> LabelAsync(LabelQuestion question) =>
        new LabelReader(_source, _runner, ValuesOf(question.Column)).ReadAsync(question);

    /// <summary>The same, with another store's counter for the labels that have no table of their own.</summary>
    public Task<Dictionary<object, string>> LabelAsync(LabelQuestion question, IValueCounter counter) =>
        new LabelReader(_source, _runner, counter).ReadCurrentAsync(question);

    public Task<List<TItem>> ReadAsync<TItem>(RowQuestion question, Expression<Func<TRow, TItem>> select) =>
        _runner.ListAsync<TItem>(Sliced(question, OrderOf(question)).Select(row => ItemOf(row, select), typeof(TItem)));

    public async Task<List<(TItem Item, Place Place)>> ReadPlacedAsync<TItem>(
        RowQuestion question, Expression<Func<TRow, TItem>> select)
    {
        var order = OrderOf(question);
        var placed = Sliced(question, order)
            .Select(row => Pair.Of(ItemOf(row, select).CastTo(typeof(TItem)), QueryTree.Cells(order.ValuesOf(row))));
        var found = await _runner.ListAsync<Pair<TItem, object?[]>>(placed);
        return found.ConvertAll(row => (row.First, order.PlaceOf(row.Second)));
    }

    /// <summary>The rows that meet some conditions, in no order, each with its key.</summary>
    public async Task<List<(TItem Item, object?[] Key)>> ReadKeyedAsync<TItem>(
        IReadOnlyList<Condition> where, Expression<Func<TRow, TItem>> select)
    {
        var key = CellsOf(_key);
        var keyed = _conditions.RowsMeeting(where)
            .Select(row => Pair.Of(ItemOf(row, select).CastTo(typeof(TItem)), key.Select.At(row)));
        var found = await _runner.ListAsync<Pair<TItem, object?[]>>(keyed);
        return found.ConvertAll(row => (row.First, key.Convert(row.Second)));
    }

    public CellReading<TRow> CellsOf(IReadOnlyList<Column> columns)
    {
        var stored = columns.Select(column => _source[column]).ToList();
        var select =
            QueryTree.Lambda(typeof(TRow), row => QueryTree.Cells(stored.Select(column => column.ValueOf(row))));
        return new(
            (Expression<Func<TRow, object?[]>>)select,
            cells => [.. stored.Zip(cells, (column, cell) => column.FromStored(cell))]);
    }

    public Task<List<GroupTotals>> TotalAsync(TotalQuestion question) =>
        new TotalReader(_source, _key, _conditions, _runner, question).ReadAsync();

    /// <summary>All matching rows in their order, one at a time.</summary>
    public IAsyncEnumerable<TItem> Stream<TItem>(RowQuestion question, Expression<Func<TRow, TItem>> select) =>
        _runner.Stream<TItem>(Sorted(question, OrderOf(question)).Select(row => ItemOf(row, select), typeof(TItem)));

    /// <summary>The rows that meet some conditions, in no order.</summary>
    public IQueryable<TRow> RowsMeeting(IReadOnlyList<Condition> where) =>
        _source.Rows.Provider.CreateQuery<TRow>(_conditions.RowsMeeting(where).Tree);

    /// <summary>
    /// Any of a table's columns may be sorted by. So one that cannot be fails now, not on a visitor's click.
    /// </summary>
    public void ThrowIfUnfit(IEnumerable<TableColumn> columns)
    {
        foreach (var column in columns)
        {
            if (_source[column.Column].Ordered().Origin.Structure is not null)
            {
                throw new InvalidOperationException(
                    $"The column '{column.Name}' is no single value. Name one of its properties.");
            }
        }
    }

    public bool CanHold(IReadOnlyList<SortColumn> order, Place place) =>
        new OrderWriter(_source, _conditions, order, isBackward: false).CanHold(place);

    private Expression ItemOf(Expression row, LambdaExpression select) =>
        _source.Dialect.TranslatableAsIs(select.At(row));

    private OrderWriter OrderOf(RowQuestion question) => new(_source, _conditions, question.Order, question.IsBackward);

    private QueryTree Sorted(RowQuestion question, OrderWriter order)
    {
        var rows = _conditions.RowsMeeting(question.Where);
        return order.Sorted(question.Beyond is { } place ? rows.Where(row => order.IsBeyond(row, place)) : rows);
    }

    private QueryTree Sliced(RowQuestion question, OrderWriter order)
    {
        var rows = Sorted(question, order);
        return (question.Skip is { } skip ? rows.Skip(skip) : rows).Take(question.Take);
    }
}
