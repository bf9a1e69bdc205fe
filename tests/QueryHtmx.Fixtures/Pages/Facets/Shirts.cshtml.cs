using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

public enum Offer { All, New, OnSale }

[QueryModel]
public sealed partial record ShirtQuery
{
    [Query("q")] public string Search { get; init; } = "";
    public Offer Tab { get; init; }
    [Query("category"), Display(Name = "Category")] public IReadOnlyList<int> Categories { get; init; } = [];
    [Query("band"), Display(Name = "Price")] public IReadOnlyList<decimal> Bands { get; init; } = [];
    public QueryRange<decimal> Price { get; init; }
    public int? Stars { get; init; }
    public bool InStock { get; init; }
    [Query("colour"), Display(Name = "Colour")] public IReadOnlyList<string> Colours { get; init; } = [];
    [Query("size"), Display(Name = "Size")] public IReadOnlyList<string> Sizes { get; init; } = [];
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Attr { get; init; } = new Dictionary<string, IReadOnlyList<string>>();
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;

    public static readonly QueryList<ShirtQuery, Shirt> List = QueryList.For<ShirtQuery, Shirt>(key: shirt => shirt.Id)
        .Search(query => query.Search, search => search
            .Text(shirt => shirt.Name)
            .Text(shirt => shirt.Variants.Select(variant => variant.Colour))
            .Code(shirt => shirt.Sku)
            .AllowMinus())
        .Sort(by => by.Relevance().Ascending(shirt => shirt.Name))
        .Cases(
            query => query.Tab,
            (Offer.All, shirt => true),
            (Offer.New, shirt => shirt.Id > 100),
            (Offer.OnSale, shirt => shirt.Price < 30))
        .Tree(query => query.Categories, shirt => shirt.CategoryId, (ShirtCategory c) => c.Id, c => c.ParentId, c => c.Name)
        .Buckets(query => query.Bands, shirt => shirt.Price, [0, 25, 50, 75])
        .Histogram(query => query.Price, shirt => shirt.Price, bars: 16)
        .Thresholds(query => query.Stars, shirt => shirt.Rating, [4, 3, 2], stars => $"{stars} stars and up")
        .Facet(query => query.Colours, shirt => shirt.Variants.Select(variant => variant.Colour))
        .Facet(query => query.Sizes, shirt => shirt.Variants.Select(variant => variant.Size), ["S", "M", "L"])
        .Switch(query => query.InStock, shirt => shirt.Variants.Any(variant => variant.Stock > 0))
        .SameItem(shirt => shirt.Variants)
        .Attributes(query => query.Attr, shirt => shirt.Details, detail => detail.Name, detail => detail.Value)
        .Page(query => query.Page, _ => 5);
}

public sealed record ShirtCategory(int Id, int? ParentId, string Name);

public sealed record ShirtVariant(string Colour, string Size, int Stock);

public sealed record ShirtDetail(string Name, string Value);

public sealed record Shirt(
    int Id, string Name, string Sku, int CategoryId, decimal Price, double Rating, ShirtVariant[] Variants, ShirtDetail[] Details);

/// <summary>The kinds of facet that the issues do not have, on a list in memory.</summary>
public sealed class ShirtsModel : PageModel
{
    private static readonly ShirtCategory[] Categories =
    [
        new(1, null, "Casual"), new(2, 1, "T-shirts"), new(3, 2, "Plain"), new(4, 2, "Printed"), new(5, 1, "Polos"),
        new(6, null, "Formal"), new(7, 6, "Office"), new(8, 6, "Evening"),
    ];

    private static readonly Shirt[] Shirts = [.. Enumerable.Range(1, 120).Select(Create)];

    [BindQuery] public ShirtQuery Query { get; set; } = new();

    public QueryResults<ShirtQuery, Shirt> Results { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        var context = new QueryListContext { TreeNodes = [Categories.AsQueryable()] };
        Results = await ShirtQuery.List.LoadAsync(Shirts.AsQueryable(), Query, context, shirt => shirt);
        Query = Results.Query;
    }

    private static Shirt Create(int id)
    {
        var random = new Random(id * 7919);
        T One<T>(params T[] values) => values[random.Next(values.Length)];

        var category = One(3, 4, 5, 7, 8);
        ShirtVariant Variant() => new(One("blue", "red", "white"), One("S", "M", "L"), One(0, 5));
        ShirtDetail own = category > 6 ? new("cuff", One("button", "French")) : new("sleeve", One("long", "short"));
        return new(
            id,
            $"{One("Café", "Harbour", "Field")} {One("classic", "slim")} shirt",
            $"SH-{id:000}",
            category,
            10 + random.Next(45) + random.Next(45),
            random.Next(10, 51) / 10.0,
            [Variant(), Variant()],
            [own, new("fabric", One("cotton", "flannel", "hemp", "linen", "silk"))]);
    }
}
