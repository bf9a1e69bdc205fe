using System.Text.Json;
using Catalog.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace QueryHtmx.Tests;

public sealed class CatalogUpgradeTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("catalog");

    public static TheoryData<string> Providers => ["SQLite", "PostgreSQL"];

    public void Dispose() => _folder.Delete(recursive: true);

    [SkippableTheory, MemberData(nameof(Providers))]
    public async Task Two_instances_that_start_at_once_upgrade_the_first_release_s_database_whole(string provider)
    {
        await using var services = ServicesFor(provider);
        var db = services.GetRequiredService<CatalogDb>();
        await CreateAsFirstReleaseAsync(db);
        var before = await DescribeAsync(db);

        await Task.WhenAll(Task.Run(() => CatalogSeeder.EnsureSeededAsync(services, 5)), Task.Run(() => CatalogSeeder.EnsureSeededAsync(services, 5)));

        Assert.Equal(before, await DescribeAsync(db));
        Assert.Equal(["MUG CAFE NOIR", "MUG ORSTED HJEM"], await db.Products.Where(product => product.Id > 1).Select(product => product.SearchText).Distinct().OrderBy(text => text).ToListAsync());
        await db.Database.ExecuteSqlRawAsync($"DROP INDEX \"{CatalogUpgrade.FacetIndex}\"");
    }

    [SkippableTheory, MemberData(nameof(Providers))]
    public async Task The_second_release_s_database_gains_the_aisles_and_attributes_that_a_new_one_has(string provider)
    {
        await using var services = ServicesFor(provider);
        await CatalogSeeder.EnsureSeededAsync(services, 2_100);
        var db = services.GetRequiredService<CatalogDb>();
        async Task<string> ShelvesAsync() => JsonSerializer.Serialize<object[]>(
        [
            await db.Aisles.AsNoTracking().OrderBy(aisle => aisle.Id).ToListAsync(),
            await db.Placements.AsNoTracking().OrderBy(placement => placement.ProductId).ToListAsync(),
            await db.Features.AsNoTracking()
                .OrderBy(feature => feature.ProductId).ThenBy(feature => feature.Name).ToListAsync(),
        ]);
        var (products, shelves) = (await DescribeAsync(db), await ShelvesAsync());

        // These tables are all that the schemas differ in.
        await db.Database.ExecuteSqlRawAsync(
            """DROP TABLE "Features"; DROP TABLE "Placements"; DROP TABLE "Aisles";""");
        await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => Task.Run(() => CatalogSeeder.EnsureSeededAsync(services, 5))));

        Assert.Equal(products, await DescribeAsync(db));
        Assert.Equal(shelves, await ShelvesAsync());
        Assert.Equal((2_100, 4_200), (await db.Placements.CountAsync(), await db.Features.CountAsync()));
    }

    private ServiceProvider ServicesFor(string provider)
    {
        var name = $"catalog{Guid.NewGuid():N}";
        return new ServiceCollection().AddDbContext<CatalogDb>(options => _ = provider == "SQLite"
            ? options.UseSqlite($"Data Source={Path.Combine(_folder.FullName, name)};Pooling=False")
            : options.UseNpgsql(
                new NpgsqlConnectionStringBuilder(TestServers.Postgres) { Database = name }.ConnectionString)).BuildServiceProvider();
    }

    private static async Task CreateAsFirstReleaseAsync(CatalogDb db)
    {
        if (db.Database.IsNpgsql())
        {
            // The index is all that the schemas differ in.
            await db.Database.EnsureCreatedAsync();
            await db.Database.ExecuteSqlRawAsync($"DROP INDEX \"{CatalogUpgrade.FacetIndex}\"");
        }
        else
        {
            await db.Database.ExecuteSqlRawAsync(await File.ReadAllTextAsync(Repository.PathOf("tests/QueryHtmx.Hosted.Tests/Support/catalog-v1.sql")));
        }

        foreach (var id in Enumerable.Range(2, 2_500))
        {
            var brand = id % 2 == 0 ? "Café Noir" : "Ørsted Hjem";
            db.Add(new Product { Id = id, Name = "Mug", Description = $"{id}", Brand = brand, SearchText = $"Mug {brand}".ToUpperInvariant(), Tags = { new() { Name = "crème" } } });
        }

        await db.SaveChangesAsync();
    }

    /// <summary>All that is stored of each product, but for its search text.</summary>
    private static async Task<IEnumerable<string>> DescribeAsync(CatalogDb db) =>
        (await db.Products.AsNoTracking().Include(product => product.Tags).OrderBy(product => product.Id).ToListAsync()).Select(product =>
            JsonSerializer.Serialize(new { product.Id, product.Name, product.Description, product.Brand, product.Category, product.Cents, product.InStock, product.Added, product.Tags }));
}
