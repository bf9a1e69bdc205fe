using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Where a list's rows are. It answers a plan's questions, for one request.</summary>
internal interface IListStore<TRow> : ICounter
{
    /// <summary>Whether any count so far came from a cache, and so may be out of date.</summary>
    bool HasUsedCache { get; }

    /// <summary>How many rows it can skip, from either end of an order.</summary>
    int MaxSkipped { get; }

    /// <summary>From now on, counts anew and replaces what the cache holds.</summary>
    void DistrustCache();

    Task<List<TItem>> ReadAsync<TItem>(RowQuestion question, Expression<Func<TRow, TItem>> select);

    /// <summary>The same, with each row's place in the order.</summary>
    Task<List<(TItem Item, Place Place)>> ReadPlacedAsync<TItem>(
        RowQuestion question, Expression<Func<TRow, TItem>> select);

    /// <summary>How to read some columns of each row, and no others.</summary>
    CellReading<TRow> CellsOf(IReadOnlyList<Column> columns);

    /// <summary>The totals of all rows, or of each group that the question names.</summary>
    Task<List<GroupTotals>> TotalAsync(TotalQuestion question);

    /// <summary>Whether a row could have this place. Anyone can make up a cursor.</summary>
    bool CanHold(IReadOnlyList<SortColumn> order, Place place);
}

/// <summary>A store that can answer many questions at once, in fewer passes over its rows.</summary>
internal interface IBatchingStore
{
    /// <summary>Starts each task as it enumerates them, and asks their first questions together.</summary>
    Task<T[]> WhenAllAsync<T>(IEnumerable<Task<T>> tasks);
}

/// <summary>
/// Some of the rows that meet some conditions. Rows without a value come last, in either direction of a column.
/// </summary>
internal sealed record RowQuestion(IReadOnlyList<Condition> Where, IReadOnlyList<SortColumn> Order)
{
    /// <summary>Whether the whole order is read from its end.</summary>
    public bool IsBackward { get; init; }

    /// <summary>Only the rows past this place, in the direction of reading.</summary>
    public Place? Beyond { get; init; }

    public int? Skip { get; init; }

    public int Take { get; init; }
}

/// <summary>What to select, and what then takes those cells to their columns' types.</summary>
internal sealed record CellReading<TRow>(Expression<Func<TRow, object?[]>> Select, Func<object?[], object?[]> Convert);

/// <summary>The totals of some columns, among the rows that meet some conditions.</summary>
internal sealed record TotalQuestion(IReadOnlyList<Condition> Where, IReadOnlyList<TableColumn> Columns)
{
    public SortColumn? GroupedBy { get; init; }

    /// <summary>Neighbouring values of that column, in its order. Only their groups are asked for.</summary>
    public IReadOnlyList<object?> Values { get; init; } = [];
}

/// <param name="Start">
/// The place of the group's first value among the question's. It may have several, as where case does not count.
/// </param>
/// <param name="Totals">Its totals.</param>
internal sealed record GroupTotals(int Start, RowTotals Totals);

/// <summary>A row's value in each column of an order, as JSON.</summary>
internal sealed record Place(IReadOnlyList<string> Values);
