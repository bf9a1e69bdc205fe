using Catalog.Data;
using Catalog.Shop;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;

namespace Benchmarks;

/// <summary>A page of 100,000 products with its total and three facets, for a seeded mix of filters.</summary>
internal static class CatalogBenchmark
{
    /// <summary>Three states in ten have one of each line. The mix is that of catalog.lua.</summary>
    private static readonly string[][] Filters =
    [
        ["brand=Acme", "brand=Acme&brand=Northwind"],
        ["category=lighting", "category=garden", "category=kitchen"],
        ["inStock=true"],
        ["max=50", "max=200&min=20"],
        ["page=2", "page=5"],
        ["q=lamp", "q=steel+chair", "q=mug"],
        ["sort=price-asc", "sort=newest"],
        ["tag=gift", "tag=sale"],
    ];

    public static async Task RunAsync(Action<DbContextOptionsBuilder> open)
    {
        var collection = new ServiceCollection().AddDbContext<CatalogDb>(options => open(options.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)));
        collection.AddHybridCache(options => options.DefaultEntryOptions = new() { Expiration = TimeSpan.FromHours(1) });
        await using var services = collection.BuildServiceProvider();
        await CatalogSeeder.EnsureSeededAsync(services, 100_000);

        // PostgreSQL reads an index alone only once its table has been vacuumed.
        var db = services.GetRequiredService<CatalogDb>();
        await db.Database.ExecuteSqlRawAsync("VACUUM");

        var (random, cache) = (new Random(1), services.GetRequiredService<HybridCache>());
        string Mix() => string.Join('&', Filters.Where(_ => random.NextDouble() < 0.3).Select(options => options[random.Next(options.Length)]));
        await Race.RunAsync(
            [.. Enumerable.Range(0, 151).Select(_ => ProductQuery.Read(Mix()).GetValueOrThrow())],
            ("hand-written", query => HandWritten.LoadAsync(db, query)),
            ("QueryList", query => ProductLists.Basic.LoadAsync(db.Products, query, ProductSummary.Of)),
            ("with cached counts", query => ProductLists.Basic.LoadAsync(db.Products, query, ProductSummary.Of, cache)),
            (
                "with the tree, bands and attributes",
                query => ProductLists.Shop.LoadAsync(db.Products, query, ProductSummary.Of)));
    }
}
