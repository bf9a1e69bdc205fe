using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace QueryHtmx.Tests;

public sealed class SpecimenDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<Specimen> Specimens => Set<Specimen>();

    /// <summary>Only PostgreSQL has it.</summary>
    public IQueryable<Shelf> ShelvesFrom(int rank) => FromExpression(() => ShelvesFrom(rank));

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var specimens = modelBuilder.Entity<Specimen>();
        modelBuilder.Entity<RareSpecimen>();
        specimens.Property(row => row.Id).ValueGeneratedNever();
        specimens.Property(row => row.InCents).HasConversion(amount => (long)(amount * 100), cents => cents / 100m);
        specimens.Property(row => row.NamedKind).HasConversion<string>();
        specimens.Property(row => row.NamedMarks).HasConversion<string>();
        specimens.Property(row => row.Sku).HasConversion(sku => sku.Value, value => new(value));
        specimens.Property(row => row.Code).HasConversion(code => code!.Value.Text, text => new Code(text));
        specimens.Property(row => row.SeenInBinary).HasConversion<DateTimeOffsetToBinaryConverter>();
        specimens.Property(row => row.SeenInTicks).HasConversion(at => at.UtcTicks, ticks => new(ticks, TimeSpan.Zero));
        specimens.Property(row => row.Doubled)
            .HasComputedColumnSql(Database.IsMySql() ? "Level * 2" : "\"Level\" * 2", stored: true);
        specimens.OwnsOne(row => row.Address);
        specimens.ComplexProperty(row => row.Extent);
        specimens.HasMany(row => row.Topics).WithMany();
        specimens.OwnsOne(row => row.Details, details =>
        {
            details.OwnsMany(each => each.Chapters);

            // MariaDB's provider has no JSON documents, so there these are columns and a table.
            _ = Database.IsMySql() ? details : details.ToJson();
        });

        var anyCase = Database.IsNpgsql() ? "any_case" : Database.IsMySql() ? "utf8mb4_general_ci" : "NOCASE";
        specimens.Property(row => row.Brand).UseCollation(anyCase);
        modelBuilder.Entity<Variant>().Property(variant => variant.Size).UseCollation(anyCase);
        if (Database.IsNpgsql())
        {
            modelBuilder.HasCollation(anyCase, locale: "und-u-ks-level2", provider: "icu", deterministic: false);
            modelBuilder.HasDbFunction(() => ShelvesFrom(0));
            specimens.Property(row => row.Unzoned).HasColumnType("timestamp without time zone");
        }
    }
}
