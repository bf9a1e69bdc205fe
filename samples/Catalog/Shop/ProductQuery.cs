using System.ComponentModel.DataAnnotations;
using Catalog.Data;

namespace Catalog.Shop;

/// <summary>Everything that the shop's address says.</summary>
[QueryModel(Page = "/Index")]
public sealed partial record ProductQuery : IValidatableObject
{
    [Query("q", Trim = true), StringLength(200), Display(Prompt = "Lamp, teapot, Café Noir…"), StorableText]
    public string Search { get; init; } = "";

    public Category? Category { get; init; }

    [Query("aisle"), Display(Name = "Aisle")]
    public IReadOnlyList<int> Aisles { get; init; } = [];

    [Query("attr")]
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Features { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>Where each chosen band starts, in cents.</summary>
    [Query("band"), Display(Name = "Price")]
    public IReadOnlyList<int> Bands { get; init; } = [];

    [Query("brand"), Display(Name = "Brand"), StorableText]
    public IReadOnlyList<string> Brands { get; init; } = [];

    [Query("tag"), Display(Name = "Tag"), StorableText]
    public IReadOnlyList<string> Tags { get; init; } = [];

    [Range(0, 1_000_000), Display(Name = "Min price")]
    public decimal? Min { get; init; }

    [Range(0, 1_000_000), Display(Name = "Max price")]
    public decimal? Max { get; init; }

    public bool InStock { get; init; }

    [Display(Name = "Added since")]
    public DateOnly? Since { get; init; }

    public ProductSort Sort { get; init; }

    [Range(1, 100), Display(Name = "Per page")]
    public int Size { get; init; } = 24;

    [Query(ResetOnChange = true), Range(1, 1_000_000)]
    public int Page { get; init; } = 1;

    [Query(Shallow = true)]
    public ProductView View { get; init; }

    /// <summary>The product whose dialog is open.</summary>
    [Query(ResetOthers = false, Lookup = typeof(ProductLookup))]
    public int? Product { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Min > Max ? [new("The lowest price is above the highest.", [nameof(Min), nameof(Max)])] : [];
}

public enum ProductSort
{
    Name,

    [Display(Name = "Price, low to high")]
    PriceAsc,

    [Display(Name = "Price, high to low")]
    PriceDesc,

    Newest,

    [Display(Name = "Best match")]
    Relevance,
}

public enum ProductView
{
    Grid,
    List,
}
