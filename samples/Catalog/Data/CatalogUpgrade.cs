using Microsoft.EntityFrameworkCore;

namespace Catalog.Data;

/// <summary>Upgrades a database that 1.0.0 made: its search text keeps its accents, and it lacks the index for facets.</summary>
public static class CatalogUpgrade
{
    /// <summary>A database that has this index is up to date.</summary>
    public const string FacetIndex = "IX_Products_Facets";

    public static async Task RunAsync(CatalogDb db)
    {
        if (await IsDoneAsync(db))
        {
            return;
        }

        // All or nothing. On SQLite, a second instance waits here, and then finds the work done.
        db.Database.SetCommandTimeout(TimeSpan.FromMinutes(30));
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (!await IsDoneAsync(db))
        {
            await FoldSearchTextAsync(db);
            await db.Database.ExecuteSqlRawAsync($"""
                CREATE INDEX "{FacetIndex}" ON "Products" ("Category", "Brand", "InStock", "Cents", "Added", "SearchText", "Id");
                ANALYZE;
                """);
        }

        await transaction.CommitAsync();
        db.Database.SetCommandTimeout(null);
    }

    private static Task<bool> IsDoneAsync(CatalogDb db) => db.Database.IsNpgsql()
        ? db.Database.SqlQuery<int>($"SELECT 1 FROM pg_indexes WHERE schemaname = current_schema() AND indexname = {FacetIndex}").AnyAsync()
        : db.Database.SqlQuery<int>($"SELECT 1 FROM sqlite_master WHERE name = {FacetIndex}").AnyAsync();

    private static async Task FoldSearchTextAsync(CatalogDb db)
    {
        foreach (var ids in (await db.Products.Select(product => product.Id).OrderBy(id => id).ToListAsync()).Chunk(2_000))
        {
            var (first, last) = (ids[0], ids[^1]);
            foreach (var product in await db.Products.AsTracking().Where(product => product.Id >= first && product.Id <= last).ToListAsync())
            {
                product.SearchText = QuerySearch.Fold(product.SearchText);
            }

            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }
}
