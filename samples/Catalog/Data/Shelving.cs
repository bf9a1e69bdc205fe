using System.Text.RegularExpressions;

namespace Catalog.Data;

/// <summary>
/// Makes up a product's aisle and attributes from what else it has, for new and stored products alike.
/// </summary>
public static partial class Shelving
{
    /// <summary>
    /// Bookmarks hold the ids, so a new aisle gets a new one. Each thing is a word that ends a product's name.
    /// </summary>
    private static readonly (int Id, int? Parent, string Name, string[] Things)[] Tree =
    [
        (1, null, "Living room", []),
        (2, 1, "Seating", []),
        (3, 2, "Chairs", ["Chair"]),
        (4, 2, "Stools", ["Stool"]),
        (5, 2, "Benches", ["Bench"]),
        (6, 1, "Tables & shelves", ["Side Table", "Shelf"]),
        (7, 1, "Soft furnishings", []),
        (8, 7, "Cushions", ["Cushion"]),
        (9, 7, "Throws & blankets", ["Throw", "Blanket"]),
        (10, 7, "Rugs", ["Rug"]),
        (11, 1, "Lamps", []),
        (12, 11, "Standing lamps", ["Lamp"]),
        (13, 11, "Ceiling & wall", ["Pendant", "Wall Light"]),
        (14, null, "Dining", []),
        (15, 14, "Tea & coffee", []),
        (16, 15, "Kettles & teapots", ["Kettle", "Teapot"]),
        (17, 15, "Mugs", ["Mug"]),
        (18, 14, "Serving", ["Jug", "Bowl", "Towel"]),
        (19, null, "Outdoors", []),
        (20, 19, "Pots & planters", ["Planter", "Pot"]),
        (21, 19, "Tools", ["Watering Can", "Trowel"]),
        (22, 19, "Ornaments", ["Bird Bath", "Lantern"]),
        (23, null, "Study", []),
        (24, 23, "Stationery", ["Notebook", "Pen Tray"]),
        (25, 23, "Desk accessories", ["Desk Clock", "Bookend", "Organiser"]),
    ];

    private static readonly Dictionary<Category, (string Name, string[] Values)> OwnFeatures = new()
    {
        [Category.Lighting] = ("bulb", ["E14", "E27", "LED"]),
        [Category.Furniture] = ("assembly", ["flat pack", "ready made"]),
        [Category.Kitchen] = ("capacity", ["250 ml", "500 ml", "1000 ml"]),
        [Category.Textiles] = ("care", ["dry clean", "hand wash", "machine wash"]),
        [Category.Garden] = ("weather", ["frost proof", "summer only"]),
        [Category.Office] = ("finish", ["gloss", "matt"]),
    };

    public static IEnumerable<Aisle> Aisles() =>
        Tree.Select(aisle => new Aisle { Id = aisle.Id, ParentId = aisle.Parent, Name = aisle.Name });

    /// <summary>Null for a product whose name says nothing of what it is.</summary>
    public static Placement? PlacementOf(Product product) => Tree
        .Where(aisle => aisle.Things.Any(thing => product.Name.EndsWith(thing, StringComparison.Ordinal)))
        .Select(aisle => new Placement { ProductId = product.Id, AisleId = aisle.Id })
        .FirstOrDefault();

    public static IEnumerable<ProductFeature> FeaturesOf(Product product)
    {
        if (OwnFeatures.TryGetValue(product.Category, out var own))
        {
            yield return new()
            {
                ProductId = product.Id,
                Name = own.Name,
                Value = own.Values[(uint)product.Id % own.Values.Length],
            };
        }

        if (Colour().Match(product.Description) is { Success: true } colour)
        {
            yield return new() { ProductId = product.Id, Name = "colour", Value = colour.Value };
        }
    }

    [GeneratedRegex("(?<= comes in )[a-z ]+(?=,)")]
    private static partial Regex Colour();
}
