using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Data;

public sealed class CatalogDb(DbContextOptions<CatalogDb> options) : DbContext(options), IDataProtectionKeyContext
{
    public DbSet<Product> Products => Set<Product>();

    public DbSet<ProductTag> Tags => Set<ProductTag>();

    public DbSet<ProductFeature> Features => Set<ProductFeature>();

    public DbSet<Aisle> Aisles => Set<Aisle>();

    public DbSet<Placement> Placements => Set<Placement>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var products = modelBuilder.Entity<Product>();
        products.Property(product => product.Id).ValueGeneratedNever();

        // One for each order and each facet. All hold every column that filters, so that only the rows of one page are read.
        string[] filters = [nameof(Product.Category), nameof(Product.Brand), nameof(Product.InStock), nameof(Product.Cents), nameof(Product.Added), nameof(Product.SearchText)];
        string[][] leads =
        [
            [nameof(Product.Name), nameof(Product.Id)], [nameof(Product.Cents), nameof(Product.Id)], [nameof(Product.Added), nameof(Product.Id)],
            [nameof(Product.Category), nameof(Product.Id)], [nameof(Product.Brand), nameof(Product.Id)],
        ];
        foreach (var lead in leads)
        {
            products.HasIndex([.. lead.Union(filters)]).HasDatabaseName($"IX_Products_{lead[0]}");
        }

        // In this order, one pass counts both facets and the total.
        products.HasIndex([.. filters, nameof(Product.Id)]).HasDatabaseName(CatalogUpgrade.FacetIndex);

        var tags = modelBuilder.Entity<ProductTag>();
        tags.HasKey(tag => new { tag.ProductId, tag.Name });
        tags.HasIndex(tag => new { tag.Name, tag.ProductId });

        var features = modelBuilder.Entity<ProductFeature>();
        features.HasKey(feature => new { feature.ProductId, feature.Name, feature.Value });
        features.HasIndex(feature => new { feature.Name, feature.Value, feature.ProductId });

        modelBuilder.Entity<Aisle>().Property(aisle => aisle.Id).ValueGeneratedNever();
        var placements = modelBuilder.Entity<Placement>();
        placements.HasKey(placement => placement.ProductId);
        placements.HasIndex(placement => placement.AisleId);

        if (Database.IsNpgsql())
        {
            // Trigrams serve a search for text in the middle of a name.
            modelBuilder.HasPostgresExtension("pg_trgm");
            products.HasIndex(product => product.SearchText).HasMethod("gin").HasOperators("gin_trgm_ops");
        }
    }
}
