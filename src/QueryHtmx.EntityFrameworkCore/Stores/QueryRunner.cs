using System.Globalization;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>
/// Runs one request's queries, without blocking where the provider allows, and keeps the counts in its cache.
/// </summary>
internal sealed class QueryRunner(RowSource source, CountCache? cache, CancellationToken cancellationToken)
{
    /// <summary>Only SQL tells one source from another, so nothing else is cached.</summary>
    private readonly CountCache? _cache = source.IsRelationalEntities ? cache : null;
    private bool _trustsCache = true;

    public bool HasUsedCache { get; private set; }

    public void DistrustCache() => (_trustsCache, HasUsedCache) = (false, false);

    public IAsyncEnumerable<T> Stream<T>(QueryTree tree)
    {
        var query = source.Rows.Provider.CreateQuery<T>(tree.Tree);
        return query as IAsyncEnumerable<T> ?? query.ToAsyncEnumerable();
    }

    public async Task ForEachAsync<T>(QueryTree tree, Action<T> use)
    {
        cancellationToken.ThrowIfCancellationRequested();
        await foreach (var item in Stream<T>(tree).WithCancellation(cancellationToken))
        {
            use(item);
        }
    }

    public async Task<List<T>> ListAsync<T>(QueryTree tree)
    {
        List<T> items = [];
        await ForEachAsync<T>(tree, items.Add);
        return items;
    }

    public async Task<int> CountAsync(QueryTree rows)
    {
        var ones = rows.Select(_ => Expression.Constant(1));
        var query = source.Rows.Provider.CreateQuery<int>(ones.Tree);
        async Task<List<object?[]>> RunAsync() =>
            [[query.Provider is IAsyncQueryProvider ? await query.CountAsync(cancellationToken) : query.Count()]];

        return (int)(await RememberAsync(ones, "total", [null], RunAsync))[0][0]!;
    }

    /// <summary>Reads some cells of each group.</summary>
    /// <param name="groups">The query.</param>
    /// <param name="cellsOf">What is read.</param>
    /// <param name="columns">For each cell, the column whose value it holds, or null for a whole number.</param>
    public Task<List<object?[]>> CountsAsync(
        QueryTree groups, Func<Expression, Expression[]> cellsOf, params StoredColumn?[] columns)
    {
        var query = groups.SelectCells(cellsOf);
        object?[] FromStored(object?[] cells) =>
            [.. cells.Select((cell, index) => columns[index] is { } column ? column.FromStored(cell) : cell)];

        return RememberAsync(
            query, "cells", columns, async () => (await ListAsync<object?[]>(query)).ConvertAll(FromStored));
    }

    /// <param name="query">The query that is run.</param>
    /// <param name="use">What is made of its results.</param>
    /// <param name="columns">For each cell, the column whose value it holds, or null for a whole number.</param>
    /// <param name="run">Runs it.</param>
    public async Task<List<object?[]>> RememberAsync(
        QueryTree query, string use, StoredColumn?[] columns, Func<Task<List<object?[]>>> run)
    {
        string Purpose() =>
            $"{use} {string.Join(' ', columns.Select(column => $"{column?.Column.Type}:{column?.Name}"))}";

        if (_cache is null
            || CountKey.Of(source.Rows.Provider.CreateQuery(query.Tree), Purpose(), _cache.Scope) is not { } name)
        {
            return await run();
        }

        if (_trustsCache && await _cache.FindAsync(name) is { } known)
        {
            HasUsedCache = true;
            return
            [
                .. PlainJson.ReadArray(known)
                .Select((json, index) => Read(json, columns[index % columns.Length])).Chunk(columns.Length),
            ];
        }

        return await _cache.KeepAsync(
            name, run, rows => PlainJson.WriteArray(rows.SelectMany(cells => cells.Zip(columns, Write))));
    }

    private static string Write(object? cell, StoredColumn? column) =>
        column?.Json.Write(cell) ?? PlainJson.Write(cell);

    private static object? Read(string json, StoredColumn? column) =>
        column is null ? int.Parse(json, CultureInfo.InvariantCulture) : column.Json.Read(json);
}
