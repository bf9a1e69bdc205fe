using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Hybrid;

namespace QueryHtmx;

/// <summary>Runs the queries that count, and keeps their results in a cache if there is one.</summary>
internal sealed class CountQueries(HybridCache? cache, CancellationToken cancellationToken)
{
    private static readonly HybridCacheEntryOptions OnlyLook = new() { Flags = HybridCacheEntryFlags.DisableUnderlyingData };

    public Task<int> CountAsync<T>(IQueryable<T> rows) => RememberAsync(rows, () => rows.CountAsync(cancellationToken));

    public Task<List<T>> ListAsync<T>(IQueryable<T> groups) => RememberAsync(groups, () => groups.ToListAsync(cancellationToken));

    /// <summary>The cache does not run the query itself, since it would lend one request's DbContext to others.</summary>
    private async Task<TResult> RememberAsync<TResult>(IQueryable query, Func<Task<TResult>> run)
    {
        if (cache is null || CountKey.Of(query, scope: null) is not { } name)
        {
            return await run();
        }

        var key = $"{QueryList.CacheTag}:{typeof(TResult).Name}:{name}";
        if (await cache.GetOrCreateAsync<TResult[]?>(key, _ => default, OnlyLook, cancellationToken: cancellationToken) is [var known])
        {
            return known;
        }

        var result = await run();
        await cache.SetAsync<TResult[]?>(key, [result], tags: [QueryList.CacheTag], cancellationToken: cancellationToken);
        return result;
    }
}
