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

    public decimal Price => Cents / 100m;
}

public sealed class ProductTag
{
    public int ProductId { get; set; }

    public required string Name { get; set; }
}
