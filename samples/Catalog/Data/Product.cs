using System.ComponentModel.DataAnnotations;

namespace Catalog.Data;

/// <summary>The numbers are stored, so a new category goes at the end.</summary>
public enum Category
{
    Lighting,
    Furniture,
    Kitchen,
    Textiles,
    Garden,

    [Display(Name = "Desk & office")]
    Office,
}

public sealed class Product
{
    public int Id { get; set; }

    public required string Name { get; set; }

    public required string Description { get; set; }

    public required string Brand { get; set; }

    public Category Category { get; set; }

    /// <summary>In cents, which every database compares exactly and can index.</summary>
    public long Cents { get; set; }

    public bool InStock { get; set; }

    public DateOnly Added { get; set; }

    /// <summary>Name and brand, folded, so that a search ignores case and accents on every database.</summary>
    public required string SearchText { get; set; }

    public List<ProductTag> Tags { get; } = [];

    public Placement? Placement { get; set; }

    public List<ProductFeature> Features { get; } = [];

    public decimal Price => Cents / 100m;
}

public sealed class ProductTag
{
    public int ProductId { get; set; }

    public required string Name { get; set; }
}

/// <summary>An attribute, such as a colour. Each category has its own.</summary>
public sealed class ProductFeature
{
    public int ProductId { get; set; }

    public required string Name { get; set; }

    public required string Value { get; set; }
}

/// <summary>A node of the category tree.</summary>
public sealed class Aisle
{
    public int Id { get; set; }

    public int? ParentId { get; set; }

    public required string Name { get; set; }
}

/// <summary>Which aisle a product is in.</summary>
public sealed class Placement
{
    public int ProductId { get; set; }

    public int AisleId { get; set; }
}
