using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

/// <summary>Tenants share one cache, and each sees only its own counts.</summary>
public class TenantTests
{
    private readonly HybridCache _cache = new ServiceCollection()
        .AddHybridCache().Services.BuildServiceProvider().GetRequiredService<HybridCache>();

    [SkippableFact]
    public async Task Connections_that_differ_only_in_their_search_path()
    {
        await using var database = await Database.CreateAsync("PostgreSQL", []);
        foreach (var tenant in new[] { "north", "south" })
        {
            var connection = $"{database.Db.Database.GetConnectionString()};Search Path={tenant}";
            await using var db = new ItemDb(new DbContextOptionsBuilder().UseNpgsql(connection).Options);
            await CreateSchemaAsync(db, tenant);

            Assert.Equal($"1: {tenant}", await CountsAsync(db));
        }
    }

    [Fact]
    public async Task Databases_in_memory_with_the_same_connection_string()
    {
        foreach (var tenant in new[] { "north", "south" })
        {
            await using var database = await Database.CreateAsync("SQLite", [new() { Id = 1, Maker = tenant }]);
            Assert.Equal($"1: {tenant}", await CountsAsync(database.Db));
        }
    }

    [SkippableFact]
    public async Task Tenants_that_only_the_session_tells_apart_by_their_scope()
    {
        await using var database = await Database.CreateAsync("PostgreSQL", []);
        await database.Db.Database.OpenConnectionAsync();
        foreach (var tenant in new[] { "north", "south" })
        {
            await database.Db.Database.ExecuteSqlAsync($"SELECT set_config('search_path', {tenant}, false)");
            await CreateSchemaAsync(database.Db, tenant);

            Assert.Equal($"1: {tenant}", await CountsAsync(database.Db, tenant));
        }
    }

    private static async Task CreateSchemaAsync(ItemDb db, string tenant)
    {
        var create = $"CREATE SCHEMA {tenant}";
        await db.Database.ExecuteSqlRawAsync(create);
        await db.GetService<IRelationalDatabaseCreator>().CreateTablesAsync();
        db.Add(new Item { Id = 1, Maker = tenant });
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    }

    private async Task<string> CountsAsync(ItemDb db, string? tenant = null)
    {
        var (list, query, zone, cache) = (ItemQuery.List, new ItemQuery(), ItemQuery.Zone, _cache);
        var context = new QueryListContext { TimeZone = zone, Cache = cache, CacheScope = tenant };
        var results = await list.LoadAsync(db.Items, query, context, item => item.Id);
        return $"{results.Total}: "
        + $"{string.Join(' ', results.ChoicesOf(query => query.Makers).Select(choice => choice.Value))}";
    }
}
