using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace QueryHtmx.Tests;

public class CountCacheTests
{
    private static readonly QueryList<ItemQuery, Item> ByMaker = QueryList.For<ItemQuery, Item>(item => item.Id)
        .Search(query => query.Search, item => item.Name)
        .Facet(query => query.Makers, item => item.Maker)
        .Page(query => query.Page, _ => 2);

    private readonly SharedCache _shared = new();

    [Theory]
    [InlineData(0, 1, 1, true)]
    [InlineData(2, 3, 1, true)]
    [InlineData(2, 5, 3, true)]
    [InlineData(5, 1, 3, true)]
    [InlineData(3, 0, 2, true)]
    [InlineData(5, 3, 9, false)]
    public async Task Rows_never_depend_on_a_cached_count(int before, int after, int page, bool isCounted)
    {
        var (cache, query) = (NewInstance(), new ItemQuery { Search = "lamp", Page = page });
        var list = ByMaker.Page(query => query.Page, _ => 2, isCounted);
        await using var database = await Database.CreateAsync("SQLite", Lamps(before));
        await list.LoadAsync(database.Items, query, item => item.Id, cache);
        await database.Items.ExecuteDeleteAsync();
        await AddAsync(database, Lamps(after));

        var (fresh, cached) = (await list.LoadAsync(database.Items, query, item => item.Id), await list.LoadAsync(database.Items, query, item => item.Id, cache));
        Assert.Equal(fresh.Items, cached.Items);
        Assert.Equal(
            (fresh.Total, fresh.Query.Page, fresh.NextPage?.Page),
            (cached.Total, cached.Query.Page, cached.NextPage?.Page));
        Assert.Equal(fresh.ChoicesOf(query => query.Makers), cached.ChoicesOf(query => query.Makers));
    }

    [Fact]
    public async Task An_instance_can_drop_a_count_that_it_read_from_the_shared_cache()
    {
        var (first, second) = (NewInstance(), NewInstance());
        await using var database = await Database.CreateAsync("SQLite", Lamps(5));
        await TotalAsync(database, first);
        await AddAsync(database, [new() { Id = 9 }]);
        Assert.Equal(5, await TotalAsync(database, second));

        await second.RemoveByTagAsync(QueryList.CacheTag);
        Assert.Equal(6, await TotalAsync(database, second));
    }

    [Fact]
    public async Task A_count_that_was_under_way_when_counts_were_dropped_is_not_kept()
    {
        var (cache, commands) = (NewInstance(), new CommandHook());
        await using var database = await Database.CreateAsync(
            "SQLite", Lamps(5), options => options.AddInterceptors(commands));
        commands.Once = () => cache.RemoveByTagAsync(QueryList.CacheTag);
        await TotalAsync(database, cache);
        await AddAsync(database, [new() { Id = 9 }]);

        Assert.Equal(6, await TotalAsync(database, cache));
    }

    [Fact]
    public async Task A_tick_adds_no_more_to_the_cache_than_the_choices_that_are_shown()
    {
        var rows = Enumerable.Range(1, 2500)
            .Select(id => new Item { Id = id, Maker = $"m{id % 50}", Rating = id / 50 });
        await using var database = await Database.CreateAsync("SQLite", rows);
        var (cache, list) = (NewInstance(), ByMaker.Facet(query => query.Ratings, item => item.Rating));
        await list.LoadAsync(database.Items, new(), item => item.Id, cache);
        await list.LoadAsync(database.Items, new() { Makers = ["m7"] }, item => item.Id, cache);

        Assert.InRange(_shared.Bytes, 100, 2 * 101 * 20);
    }

    [Fact]
    public async Task Lists_in_memory_share_no_counts()
    {
        var cache = NewInstance();
        foreach (var count in new[] { 5, 6 })
        {
            Assert.Equal(
                count, (await ByMaker.LoadAsync(Lamps(count).AsQueryable(), new(), item => item.Id, cache)).Total);
        }
    }

    private static List<Item> Lamps(int count) =>
        [.. Enumerable.Range(1, count).Select(id => new Item { Id = id, Name = "lamp", Maker = "Acme" })];

    private static async Task AddAsync(Database database, List<Item> rows)
    {
        database.Db.AddRange(rows);
        await database.Db.SaveChangesAsync();
    }

    private static async Task<int?> TotalAsync(Database database, HybridCache cache) =>
        (await ByMaker.LoadAsync(database.Items, new(), item => item.Id, cache)).Total;

    private HybridCache NewInstance() =>
        new ServiceCollection()
            .AddSingleton<IDistributedCache>(_shared)
            .AddHybridCache().Services.BuildServiceProvider()
            .GetRequiredService<HybridCache>();

    /// <summary>HybridCache ignores .NET's own distributed cache in memory, but not a class derived from it.</summary>
    private sealed class SharedCache()
        : MemoryDistributedCache(Options.Create(new MemoryDistributedCacheOptions())), IDistributedCache
    {
        public int Bytes { get; private set; }

        Task IDistributedCache.SetAsync(
            string key, byte[] value, DistributedCacheEntryOptions options, CancellationToken token)
        {
            Bytes += value.Length;
            return SetAsync(key, value, options, token);
        }
    }

    private sealed class CommandHook : DbCommandInterceptor
    {
        public Func<ValueTask>? Once { get; set; }

        public override async ValueTask<DbDataReader> ReaderExecutedAsync(
            DbCommand command, CommandExecutedEventData eventData, DbDataReader result,
            CancellationToken cancellationToken = default)
        {
            await (Once?.Invoke() ?? default);
            Once = null;
            return result;
        }
    }
}
