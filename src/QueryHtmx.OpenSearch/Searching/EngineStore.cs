using System.Linq.Expressions;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// Answers a plan from an index. The engine gives counts and keys. The rows come from the caller's source, by key, so
/// they are fresh, and the visitor may see them.
/// </summary>
internal sealed class EngineStore<TRow>(
    QueryableStore<TRow> source, IReadOnlyList<Column> key, DslWriter writer, Searches searches)
    : IListStore<TRow>, IBatchingStore, IDisposable
{
    /// <summary>
    /// More are not a few rows that were just deleted, but an index that is far behind or a wrong scope.
    /// </summary>
    private const int MaxMissing = 1000;

    private readonly RowKeys _keys = new(key);
    private readonly EngineCounter _counter = new(writer, searches);

    /// <summary>Facets are answered side by side, and a DbContext takes one query at a time.</summary>
    private readonly SemaphoreSlim _database = new(1);

    /// <summary>How many rows the engine has found that the source lacks.</summary>
    public int Missing { get; private set; }

    public bool HasUsedCache => false;

    /// <summary>Each window that is skipped costs a search.</summary>
    public int MaxSkipped => 10 * Hits.Window;

    public void DistrustCache()
    {
        // The engine drops what it has cached whenever its rows change.
    }

    public Task<T[]> WhenAllAsync<T>(IEnumerable<Task<T>> tasks) => searches.WhenAllAsync(tasks);

    public IValueCounter ValuesOf(Column column) => _counter;

    public Task<int> CountAsync(IReadOnlyList<Condition> where) => searches.CountAsync(writer.RowsMeeting(where));

    public Task<int[]> CountCasesAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition> cases) =>
        _counter.CountCasesAsync(where, cases);

    public Task<int[]> CountBandsAsync(IReadOnlyList<Condition> where, IReadOnlyList<Condition.Between> bands) =>
        _counter.CountCasesAsync(where, bands);

    public Task<(object? Least, object? Greatest)> MeasureAsync(ValueQuestion question) =>
        _counter.MeasureAsync(question);

    /// <summary>Labels that have a table of their own come from there, so that a new name shows at once.</summary>
    public async Task<Dictionary<object, string>> LabelAsync(LabelQuestion question)
    {
        await _database.WaitAsync();
        try
        {
            return await source.LabelAsync(question, _counter);
        }
        finally
        {
            _database.Release();
        }
    }

    public CellReading<TRow> CellsOf(IReadOnlyList<Column> columns) => source.CellsOf(columns);

    public Task<List<GroupTotals>> TotalAsync(TotalQuestion question) =>
        new EngineTotals(writer, searches, question).ReadAsync();

    public async Task<List<TItem>> ReadAsync<TItem>(RowQuestion question, Expression<Func<TRow, TItem>> select) =>
        (await ReadRowsAsync(question, OrderOf(question.Order), select)).ConvertAll(row => row.Item);

    public async Task<List<(TItem Item, Place Place)>> ReadPlacedAsync<TItem>(
        RowQuestion question, Expression<Func<TRow, TItem>> select)
    {
        var order = OrderOf(question.Order);
        return (await ReadRowsAsync(question, order, select)).ConvertAll(row => (row.Item, order.PlaceOf(row.Hit)));
    }

    public bool CanHold(IReadOnlyList<SortColumn> order, Place place)
    {
        try
        {
            OrderOf(order).ValuesAt(place);
            return true;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own converter reads it, and may throw anything.
            return false;
        }
    }

    /// <summary>The keys of the matching rows, up to the engine's window.</summary>
    public async Task<List<object[]>> ReadKeysAsync(IReadOnlyList<Condition> where)
    {
        var question = new RowQuestion(where, _keys.Order);
        var order = OrderOf(question.Order);
        var hits = await new Hits(question, order, writer, searches).NextAsync(Hits.Window);
        return [.. hits.Select(order.KeyReader(key))];
    }

    public void Dispose() => _database.Dispose();

    private EngineOrder OrderOf(IReadOnlyList<SortColumn> order) => new(order, writer, source.Source);

    /// <summary>Later hits take the place of rows that are gone, or a short page would look like the last.</summary>
    private async Task<List<(TItem Item, JsonElement Hit)>> ReadRowsAsync<TItem>(
        RowQuestion question, EngineOrder order, Expression<Func<TRow, TItem>> select)
    {
        var (hits, keyOf) = (new Hits(question, order, writer, searches), order.KeyReader(key));
        List<(TItem Item, JsonElement Hit)> rows = [];
        while (rows.Count < question.Take && !hits.HasEnded)
        {
            if (Missing > MaxMissing)
            {
                throw new QueryIndexException(
                    $"The index has found {Missing} rows that the source lacks. Call UpdateAsync for rows that are "
                    + "deleted, and give the source no filter that the index's scope does not have.");
            }

            var found = await hits.NextAsync(question.Take - rows.Count + Missing);
            var keys = found.ConvertAll(hit => keyOf(hit));
            var items = (keys is [] ? [] : await source.ReadKeyedAsync(_keys.Around(keys), select))
                .ToLookup(row => _keys.IdOf(row.Key), row => row.Item);
            foreach (var (hit, id) in found.Zip(keys.Select(_keys.IdOf)))
            {
                rows.AddRange(items[id].Take(1).Select(item => (item, hit)));
                Missing += items.Contains(id) ? 0 : 1;
            }
        }

        return [.. rows.Take(question.Take)];
    }
}
