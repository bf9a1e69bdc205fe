using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

/// <summary>A row that has something for every kind of facet.</summary>
public sealed class Ware
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public string? Note { get; set; }
    public string? Sku { get; set; }
    public string Folded { get; set; } = "";
    public Kind? Kind { get; set; }
    public int Stock { get; set; }
    public decimal Price { get; set; }
    public double? Rating { get; set; }
    public DateTime Added { get; set; }
    public DateOnly? Due { get; set; }
    public int? MakerId { get; set; }
    public Maker? Maker { get; set; }
    public int? AisleId { get; set; }
    public List<Sticker> Stickers { get; } = [];
    public List<Placement> Placements { get; } = [];
    public List<Feature> Features { get; } = [];
    public List<Edition> Editions { get; } = [];
}

public sealed class Maker
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
}

/// <summary>Many to many.</summary>
public sealed class Sticker
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
}

/// <summary>No foreign key guards its parent, so that the data can be wrong.</summary>
public sealed class Aisle
{
    public int Id { get; set; }
    public int? ParentId { get; set; }
    public string Name { get; set; } = "";
}

[PrimaryKey(nameof(WareId), nameof(AisleId))]
public sealed class Placement
{
    public int WareId { get; set; }
    public int AisleId { get; set; }
}

/// <summary>Its key says that no ware has one twice.</summary>
[PrimaryKey(nameof(WareId), nameof(Name), nameof(Value))]
public sealed class Feature
{
    public int WareId { get; set; }
    public string Name { get; set; } = "";
    public string Value { get; set; } = "";
}

/// <summary>A variant.</summary>
public sealed class Edition
{
    public int Id { get; set; }
    public string? Colour { get; set; }
    public string Size { get; set; } = "";
    public int Stock { get; set; }
    public int Cents { get; set; }
    public List<Finish> Finishes { get; } = [];
}

/// <summary>An attribute of a variant, which several variants of a ware may share.</summary>
public sealed class Finish
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public string? Value { get; set; }
}

public sealed class WareDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<Ware> Wares => Set<Ware>();

    public DbSet<Aisle> Aisles => Set<Aisle>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.Entity<Ware>().HasMany(ware => ware.Stickers).WithMany();
}
