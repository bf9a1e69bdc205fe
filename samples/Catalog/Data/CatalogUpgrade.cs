using Microsoft.EntityFrameworkCore;

namespace Catalog.Data;

/// <summary>Brings a database that an earlier release made up to date, and loses nothing that it holds.</summary>
public static class CatalogUpgrade
{
    /// <summary>A database without this index is from 1.0.0.</summary>
    public const string FacetIndex = "IX_Products_Facets";

    private const string AisleIndex = "IX_Placements_AisleId";

    public static async Task RunAsync(CatalogDb db)
    {
        await OnceAsync(db, () => HasIndexAsync(db, FacetIndex), () => FoldSearchTextAsync(db));
        await OnceAsync(
            db, async () => await HasIndexAsync(db, AisleIndex) && await db.Aisles.AnyAsync(), () => ShelveAsync(db));
    }

    /// <summary>
    /// All or nothing. On SQLite, a second instance waits for the transaction, and then finds the work done.
    /// </summary>
    private static async Task OnceAsync(CatalogDb db, Func<Task<bool>> isDone, Func<Task> upgrade)
    {
        if (await isDone())
        {
            return;
        }

        db.Database.SetCommandTimeout(TimeSpan.FromMinutes(30));
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (!await isDone())
        {
            await upgrade();
            await db.Database.ExecuteSqlRawAsync("ANALYZE");
        }

        await transaction.CommitAsync();
        db.Database.SetCommandTimeout(null);
    }

    private static Task<bool> HasIndexAsync(CatalogDb db, string name) => db.Database.IsNpgsql()
        ? db.Database.SqlQuery<int>(
            $"SELECT 1 FROM pg_indexes WHERE schemaname = current_schema() AND indexname = {name}").AnyAsync()
        : db.Database.SqlQuery<int>($"SELECT 1 FROM sqlite_master WHERE name = {name}").AnyAsync();

    /// <summary>The search text of 1.0.0 keeps its accents.</summary>
    private static async Task FoldSearchTextAsync(CatalogDb db)
    {
        await ChangeEachAsync(db, product => product.SearchText = QuerySearch.Fold(product.SearchText));
        await db.Database.ExecuteSqlRawAsync($"""
            CREATE INDEX "{FacetIndex}" ON "Products" ("Category", "Brand", "InStock", "Cents", "Added", "SearchText", "Id")
            """);
    }

    /// <summary>
    /// Before 1.2.0 there were no aisles and no attributes. A new database has their tables, but empty.
    /// </summary>
    private static async Task ShelveAsync(CatalogDb db)
    {
        await db.Database.ExecuteSqlRawAsync($"""
            CREATE TABLE IF NOT EXISTS "Aisles" ("Id" integer NOT NULL PRIMARY KEY, "ParentId" integer, "Name" text NOT NULL);
            CREATE TABLE IF NOT EXISTS "Placements" (
                "ProductId" integer NOT NULL PRIMARY KEY REFERENCES "Products" ("Id") ON DELETE CASCADE,
                "AisleId" integer NOT NULL);
            CREATE TABLE IF NOT EXISTS "Features" (
                "ProductId" integer NOT NULL REFERENCES "Products" ("Id") ON DELETE CASCADE,
                "Name" text NOT NULL,
                "Value" text NOT NULL,
                PRIMARY KEY ("ProductId", "Name", "Value"));
            CREATE INDEX IF NOT EXISTS "IX_Features_Name_Value_ProductId" ON "Features" ("Name", "Value", "ProductId");
            CREATE INDEX IF NOT EXISTS "{AisleIndex}" ON "Placements" ("AisleId");
            """);
        db.AddRange(Shelving.Aisles());
        await db.SaveChangesAsync();
        await ChangeEachAsync(db, product => db.AddRange(
            Shelving.FeaturesOf(product).Append<object?>(Shelving.PlacementOf(product)).OfType<object>()));
    }

    private static async Task ChangeEachAsync(CatalogDb db, Action<Product> change)
    {
        foreach (var ids in (await db.Products.Select(product => product.Id).OrderBy(id => id).ToListAsync()).Chunk(2_000))
        {
            var (first, last) = (ids[0], ids[^1]);
            (await db.Products.AsTracking().Where(product => product.Id >= first && product.Id <= last).ToListAsync())
                .ForEach(change);
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }
}
