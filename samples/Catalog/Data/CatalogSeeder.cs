using Bogus;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Catalog.Data;

/// <summary>Creates the database on first start, with the same made-up products every time.</summary>
public static class CatalogSeeder
{
    // Awkward on purpose: each of these has broken somebody's query string.
    public static readonly IReadOnlyList<string> Brands =
        ["Acme", "Smith, Jones & Co", "Form+Function", "Ørsted Hjem", "O'Malley's", "The \"Good\" Store", "Café Noir", "Northwind", "Дом и сад", "100% Oak"];

    public static readonly IReadOnlyList<string> Tags = ["sale", "handmade", "recycled", "gift", "black & white", "small, light", "A+ rated", "crème"];

    private static readonly Dictionary<Category, string[]> Things = new()
    {
        [Category.Lighting] = ["Lamp", "Floor Lamp", "Pendant", "Lantern", "Wall Light"],
        [Category.Furniture] = ["Chair", "Stool", "Side Table", "Bench", "Shelf"],
        [Category.Kitchen] = ["Kettle", "Mug", "Teapot", "Jug", "Bowl"],
        [Category.Textiles] = ["Cushion", "Throw", "Rug", "Towel", "Blanket"],
        [Category.Garden] = ["Planter", "Watering Can", "Trowel", "Bird Bath", "Pot"],
        [Category.Office] = ["Desk Clock", "Notebook", "Pen Tray", "Bookend", "Organiser"],
    };

    public static async Task EnsureSeededAsync(IServiceProvider services, int count)
    {
        await using var scope = services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<CatalogDb>();
        await using var turn = await TakeTurnAsync(db);
        await db.Database.EnsureCreatedAsync();
        await CatalogUpgrade.RunAsync(db);
        if (await db.Products.AnyAsync())
        {
            return;
        }

        // All or nothing, so that a start that is cut short leaves no half catalog.
        await using var transaction = await db.Database.BeginTransactionAsync();
        var faker = new Faker { Random = new Randomizer(20_240_304) };
        foreach (var ids in Enumerable.Range(1, count).Chunk(2_000))
        {
            db.AddRange(ids.Select(id => Generate(faker, id)));
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }

        await db.Database.ExecuteSqlRawAsync("ANALYZE");
        await transaction.CommitAsync();
    }

    /// <summary>Instances that start together on PostgreSQL seed or upgrade one at a time. The lock ends with its connection, which no pool keeps.</summary>
    public static async Task<NpgsqlConnection?> TakeTurnAsync(CatalogDb db)
    {
        var connectionString = db.Database.GetConnectionString();
        if (!db.Database.IsNpgsql() || !await db.Database.CanConnectAsync())
        {
            return null;
        }

        var connection = new NpgsqlConnection(new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = 0 }.ConnectionString);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand("SELECT pg_advisory_lock(1)", connection);
        await command.ExecuteNonQueryAsync();
        return connection;
    }

    private static Product Generate(Faker faker, int id)
    {
        var (category, brand) = (faker.PickRandom<Category>(), faker.PickRandom<string>(Brands));
        var thing = faker.PickRandom(Things[category]);
        var name = $"{faker.Commerce.ProductAdjective()} {faker.Commerce.ProductMaterial()} {thing}";
        var product = new Product
        {
            Id = id,
            Name = name,
            Description = $"This {thing.ToLowerInvariant()} comes in {faker.Commerce.Color()}, and is made by {brand}.",
            Brand = brand,
            Category = category,
            Cents = ((long)Math.Exp(faker.Random.Double(1.5, 6.8)) * 100) + faker.PickRandom(0, 50, 95),
            InStock = faker.Random.Bool(0.8f),
            Added = new DateOnly(2023, 1, 1).AddDays(faker.Random.Int(0, 1_095)),
            SearchText = QuerySearch.Fold($"{name} {brand}"),
        };
        product.Tags.AddRange(faker.PickRandom(Tags, faker.Random.Int(0, 3)).Select(tag => new ProductTag { Name = tag }));
        product.Placement = Shelving.PlacementOf(product);
        product.Features.AddRange(Shelving.FeaturesOf(product));
        return product;
    }
}
