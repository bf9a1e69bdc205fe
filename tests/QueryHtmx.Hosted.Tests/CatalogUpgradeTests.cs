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
        var name = $"catalog{Guid.NewGuid():N}";
        await using var services = new ServiceCollection().AddDbContext<CatalogDb>(options => _ = provider == "SQLite"
            ? options.UseSqlite($"Data Source={Path.Combine(_folder.FullName, name)};Pooling=False")
            : options.UseNpgsql(
                new NpgsqlConnectionStringBuilder(TestServers.Postgres) { Database = name }.ConnectionString)).BuildServiceProvider();
        var db = services.GetRequiredService<CatalogDb>();
        await CreateAsFirstReleaseAsync(db);
        var before = await DescribeAsync(db);

        await Task.WhenAll(Task.Run(() => CatalogSeeder.EnsureSeededAsync(services, 5)), Task.Run(() => CatalogSeeder.EnsureSeededAsync(services, 5)));

        Assert.Equal(before, await DescribeAsync(db));
        Assert.Equal(["MUG CAFE NOIR", "MUG ORSTED HJEM"], await db.Products.Where(product => product.Id > 1).Select(product => product.SearchText).Distinct().OrderBy(text => text).ToListAsync());
        await db.Database.ExecuteSqlRawAsync($"DROP INDEX \"{CatalogUpgrade.FacetIndex}\"");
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
