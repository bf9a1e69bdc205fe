using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace QueryHtmx.Tests;

/// <summary>Seeded wares in one store. Each database is filled once, and tests only read it.</summary>
internal sealed class WareStore : DbCommandInterceptor, IAsyncDisposable
{
    /// <summary>
    /// It is Monday the 1st of April in Oslo, where the clocks have just gone forward, and still March in UTC.
    /// </summary>
    public static readonly DateTimeOffset Now = new(2024, 3, 31, 22, 30, 0, TimeSpan.Zero);

    public static readonly string[] FeatureNames = ["colour", "Size [EU]", "max. W", "größe"];

    private static readonly ConcurrentDictionary<string, Lazy<Task<DbContextOptions>>> Filled = [];

    private WareDb? _db;
    private QueryIndex<Ware>? _index;

    public static TheoryData<string> Names => [.. Store.Names];

    /// <summary>The same rows, for the naive version.</summary>
    public static List<Ware> All { get; } = Create();

    /// <summary>The 9th has no wares, and the parent of the 8th is missing.</summary>
    public static List<Aisle> Aisles =>
    [
        .. new (int? Parent, string Name)[]
        {
            (null, "Home"),
            (1, "Seats"),
            (2, "Chairs"),
            (3, "Folding"),
            (2, "Benches"),
            (1, "Lamps"),
            (7, "Garden"),
            (99, "Attic"),
            (1, "Secret"),
        }.Select((aisle, index) => new Aisle { Id = index + 1, ParentId = aisle.Parent, Name = aisle.Name }),
    ];

    public IQueryable<Ware> Rows => _db?.Wares ?? All.AsQueryable();

    public List<string> Commands { get; } = [];

    public static async Task<WareStore> OpenAsync(string name)
    {
        var store = new WareStore();
        if (name != "Memory")
        {
            var options = await Filled.GetOrAdd(name, _ => new(() => FillAsync(name))).Value;
            store._db = new(new DbContextOptionsBuilder(options).AddInterceptors(store).Options);
        }

        return store;
    }

    /// <summary>From now on, the list is loaded from an index of these rows.</summary>
    public async Task IndexAsync(Engine engine, QueryList<WareQuery, Ware> list) =>
        _index = await engine.BuildAsync(Rows, index => index.Add(list));

    public QueryListContext Context(Microsoft.Extensions.Caching.Hybrid.HybridCache? cache = null) => new()
    {
        TimeZone = ItemQuery.Zone,
        TimeProvider = new StoppedClock(),
        TreeNodes = _db is null ? [Aisles.AsQueryable()] : [],
        Cache = cache,
        Store = _index,
    };

    public Task<QueryResults<WareQuery, int>> LoadAsync(QueryList<WareQuery, Ware> list, WareQuery query) =>
        list.LoadAsync(Rows, query.ThroughUrl(), Context(), ware => ware.Id);

    public override ValueTask<DbDataReader> ReaderExecutedAsync(
        DbCommand command,
        CommandExecutedEventData eventData,
        DbDataReader result,
        CancellationToken cancellationToken = default)
    {
        Commands.Add(command.CommandText);
        return new(result);
    }

    public ValueTask DisposeAsync() => _db?.DisposeAsync() ?? default;

    private static async Task<DbContextOptions> FillAsync(string name)
    {
        var options = Database.OptionsFor(
            name, sqlite: $"Data Source={Path.Combine(AppContext.BaseDirectory, "wares.db")}").Options;
        await using var db = new WareDb(options);
        await db.Database.EnsureDeletedAsync();
        await db.Database.EnsureCreatedAsync();
        db.AddRange([.. Create(), .. Aisles]);
        await db.SaveChangesAsync();
        return options;
    }

    private static List<Ware> Create()
    {
        var random = new Random(1);
        T One<T>(params T[] values) => values[random.Next(values.Length)];
        List<T> Some<T>(Func<T> create) => [.. Enumerable.Range(0, random.Next(4)).Select(_ => create())];

        Maker?[] makers =
        [
            null,
            .. new[] { "Zeta", "Ørsted", "acme", "Älg", "Birch" }.Select(
                (name, index) => new Maker { Id = index + 1, Name = name }),
        ];
        Sticker[] stickers =
        [
            .. new[] { "sale", "crème", "gift", "new" }.Select(
                (name, index) => new Sticker { Id = index + 1, Name = name }),
        ];
        var wares = Enumerable.Range(1, 70).Select(id => new Ware
        {
            Id = id,
            Name = One("Lamp", "Lamp shade", "Floor lamp", "Clamp", "Café chair", "Bench"),
            Note = One(null, "", "a lamp for the café", "red oak"),
            Sku = One(null, "AB-1234", "ab 12.34", "+47 (22) 55-01", "X/9"),
            Kind = One<Kind?>(null, Kind.Tool, Kind.Toy, Kind.Toy),
            Stock = One(0, 3),
            Price = One(-1m, 0m, 9.99m, 10m, 24m, 49.99m, 50m, 99m),
            Rating = One<double?>(null, 2.5, 3, 3.99, 4, 5),
            Added = Now.UtcDateTime.AddMinutes(-30)
                .AddDays(-One(0, 6, 29, 91)).AddHours(One(0, 1)).AddSeconds(-One(0, 1)),
            Due = One<DateOnly?>(
                null,
                new(2024, 2, 29),
                new(2024, 3, 1),
                new(2024, 3, 31),
                new(2024, 4, 1),
                new(2024, 4, 7),
                new(2024, 4, 8)),
            Maker = One(makers),
            AisleId = One<int?>(null, 1, 2, 3, 4, 5, 6, 7, 8),
        }).ToList();
        foreach (var ware in wares)
        {
            (ware.MakerId, ware.Folded) = (ware.Maker?.Id, QuerySearch.FoldV2(ware.Name));
            ware.Stickers.AddRange(Some(() => One(stickers)).Distinct());
            ware.Placements.AddRange(
                Some(() => new Placement { AisleId = random.Next(1, 9) }).DistinctBy(each => each.AisleId));
            ware.Features.AddRange(
                Some(() => new Feature { Name = One(FeatureNames), Value = One("red", "9", "10", "") })
                    .DistinctBy(each => (each.Name, each.Value)));
            ware.Editions.AddRange(Some(() => new Edition
            {
                Colour = One(null, "red", "blue"),
                Size = One("S", "L"),
                Stock = One(0, 2),
                Cents = One(100, 500, 900),
            }));
            ware.Editions.ForEach(edition =>
                edition.Finishes.AddRange(
                    Some(() => new Finish { Name = One("wood", "gloss"), Value = One(null, "oak", "ash") })));
        }

        return wares;
    }

    private sealed class StoppedClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => Now;
    }
}
