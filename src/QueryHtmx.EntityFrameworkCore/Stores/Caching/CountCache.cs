using Microsoft.Extensions.Caching.Hybrid;

namespace QueryHtmx;

/// <summary>
/// Keeps counts as text. The cache never runs a query itself, since it would lend one request's DbContext to others.
/// </summary>
internal sealed class CountCache(HybridCache cache, string? scope, CancellationToken cancellationToken)
{
    public const string Tag = "query-counts";

    private static readonly HybridCacheEntryOptions OnlyLook =
        new() { Flags = HybridCacheEntryFlags.DisableUnderlyingData };
    private static readonly HybridCacheEntryOptions OnlyHere =
        new() { Flags = HybridCacheEntryFlags.DisableDistributedCache };
    private static readonly string[] Tags = [Tag];

    /// <summary>Whose counts these are, where only the caller can know.</summary>
    public string? Scope => scope;

    /// <summary>It names the tag, or a copy that comes from a shared cache could not be removed by it.</summary>
    public ValueTask<string?> FindAsync(string name) =>
        cache.GetOrCreateAsync<string?>(KeyOf(name), _ => default, OnlyLook, Tags, cancellationToken);

    /// <summary>
    /// Keeps what was counted, unless the counts were dropped meanwhile, since it may be from before that write.
    /// </summary>
    public async Task<T> KeepAsync<T>(string name, Func<Task<T>> count, Func<T, string> write)
    {
        var before = await GenerationAsync();
        var counted = await count();
        if (before == await GenerationAsync())
        {
            await cache.SetAsync(KeyOf(name), write(counted), tags: Tags, cancellationToken: cancellationToken);
        }

        return counted;
    }

    private static string KeyOf(string name) => $"{Tag}:{name}";

    /// <summary>Changes whenever the tag is removed.</summary>
    private ValueTask<string> GenerationAsync() =>
        cache.GetOrCreateAsync(
            KeyOf("generation"), _ => new ValueTask<string>($"{Guid.NewGuid()}"), OnlyHere, Tags, cancellationToken);
}
