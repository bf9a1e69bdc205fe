using System.Data.Common;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Hybrid;

namespace QueryHtmx;

/// <summary>Runs the queries that count, and keeps their results in a cache if there is one.</summary>
internal sealed class CountQueries(HybridCache? cache, CancellationToken cancellationToken)
{
    private static readonly HybridCacheEntryOptions OnlyLook = new() { Flags = HybridCacheEntryFlags.DisableUnderlyingData };

    public Task<int> CountAsync<T>(IQueryable<T> rows) => RememberAsync(rows, () => rows.CountAsync(cancellationToken));

    public Task<List<T>> ListAsync<T>(IQueryable<T> groups) => RememberAsync(groups, () => groups.ToListAsync(cancellationToken));

    /// <summary>The SQL with its values and its database, so that a tenant's filter is part of it too.</summary>
    private static string KeyOf<TResult>(IQueryable query)
    {
        using var command = query.CreateDbCommand();
        object?[] parts =
        [
            typeof(TResult).ToString(), command.Connection?.DataSource, command.Connection?.Database, command.CommandText,
            .. command.Parameters.Cast<DbParameter>().Select(parameter => parameter.Value is DBNull ? null : parameter.Value),
        ];
        return $"{QueryList.CacheTag}:{Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)))}";
    }

    /// <summary>The cache does not run the query itself, since it would lend one request's DbContext to others.</summary>
    private async Task<TResult> RememberAsync<TResult>(IQueryable query, Func<Task<TResult>> run)
    {
        if (cache is null)
        {
            return await run();
        }

        var key = KeyOf<TResult>(query);
        if (await cache.GetOrCreateAsync<TResult[]?>(key, _ => default, OnlyLook, cancellationToken: cancellationToken) is [var known])
        {
            return known;
        }

        var result = await run();
        await cache.SetAsync<TResult[]?>(key, [result], tags: [QueryList.CacheTag], cancellationToken: cancellationToken);
        return result;
    }
}
