using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Data;

public sealed class CatalogDb(DbContextOptions<CatalogDb> options) : DbContext(options), IDataProtectionKeyContext
{
    public DbSet<Product> Products => Set<Product>();

    public DbSet<ProductTag> Tags => Set<ProductTag>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var products = modelBuilder.Entity<Product>();
        products.Property(product => product.Id).ValueGeneratedNever();

        // One for each order, and one for each facet that also holds the other filters, so that counts need no table rows.
        products.HasIndex(product => new { product.Name, product.Id });
        products.HasIndex(product => new { product.Cents, product.Id });
        products.HasIndex(product => new { product.Added, product.Id });
        products.HasIndex(product => new { product.Category, product.InStock, product.Cents, product.Added, product.Brand });
        products.HasIndex(product => new { product.Brand, product.Category, product.InStock, product.Cents, product.Added });

        var tags = modelBuilder.Entity<ProductTag>();
        tags.HasKey(tag => new { tag.ProductId, tag.Name });
        tags.HasIndex(tag => new { tag.Name, tag.ProductId });

        if (Database.IsNpgsql())
        {
            // Trigrams serve a search for text in the middle of a name.
            modelBuilder.HasPostgresExtension("pg_trgm");
            products.HasIndex(product => product.SearchText).HasMethod("gin").HasOperators("gin_trgm_ops");
        }
    }
}
