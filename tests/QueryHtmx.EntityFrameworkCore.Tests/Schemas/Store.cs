using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

/// <summary>The specimens in one store. Each database is filled once, and tests only read it.</summary>
internal sealed class Store(string name, SpecimenDb? db) : IAsyncDisposable
{
    private static readonly ConcurrentDictionary<string, Lazy<Task<DbContextOptions>>> Filled = [];
    private static readonly Lazy<Task<QueryIndex<Specimen>>> Indexed = new(IndexAsync);

    public static string[] Names { get; } = ["Memory", "SQLite", "PostgreSQL", "MariaDB"];

    /// <summary>With an index, whose rows are in SQLite.</summary>
    public static string[] NamesWithIndex { get; } = [.. Names, "OpenSearch"];

    /// <summary>The same rows, for the naive version.</summary>
    public static List<Specimen> All { get; } = Specimens.Create();

    public string Name => name;

    /// <summary>Whether a database compares the values, by its collations and as it stores them.</summary>
    public bool IsDatabase => name is not ("Memory" or "OpenSearch");

    public QueryStore? Index { get; private set; }

    public SpecimenDb Db => db!;

    public IQueryable<Specimen> Rows => db?.Specimens ?? All.AsQueryable();

    public static async Task<Store> OpenAsync(string name)
    {
        var (database, isIndexed) = name == "OpenSearch" ? ("SQLite", true) : (name, false);
        var options = name == "Memory"
            ? null
            : await Filled.GetOrAdd(database, _ => new(() => FillAsync(database))).Value;
        return new(name, options is null ? null : new(options)) { Index = isIndexed ? await Indexed.Value : null };
    }

    /// <summary>Adds every list that the laws load.</summary>
    public static void AddLists(QueryIndexOptions<Specimen> index)
    {
        foreach (var list in ColumnLawTests.Lists.Concat(TableLawTests.Lists))
        {
            index.Add(list);
        }
    }

    public ValueTask DisposeAsync() => db?.DisposeAsync() ?? default;

    /// <summary>No result may depend on the server's own zone, so the tests run in an odd one.</summary>
    [ModuleInitializer]
    internal static void LeaveUtc()
    {
        Environment.SetEnvironmentVariable("TZ", "Pacific/Chatham");
        TimeZoneInfo.ClearCachedData();
    }

    private static async Task<QueryIndex<Specimen>> IndexAsync()
    {
        await using var store = await OpenAsync("SQLite");
        return await new Engine().BuildAsync(store.Rows, AddLists);
    }

    private static async Task<DbContextOptions> FillAsync(string name)
    {
        var options = Database.OptionsFor(
            name, sqlite: $"Data Source={Path.Combine(AppContext.BaseDirectory, "specimens.db")}").Options;
        await using var db = new SpecimenDb(options);
        await db.Database.EnsureDeletedAsync();
        await db.Database.EnsureCreatedAsync();
        db.AddRange(Specimens.Create());
        await db.SaveChangesAsync();
        return options;
    }
}
