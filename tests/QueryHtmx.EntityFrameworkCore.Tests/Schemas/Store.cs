using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

/// <summary>The specimens in one store. Each database is filled once, and tests only read it.</summary>
internal sealed class Store(string name, SpecimenDb? db) : IAsyncDisposable
{
    private static readonly ConcurrentDictionary<string, Lazy<Task<DbContextOptions>>> Filled = [];

    public static string[] Names { get; } = ["Memory", "SQLite", "PostgreSQL", "MariaDB"];

    /// <summary>The same rows, for the naive version.</summary>
    public static List<Specimen> All { get; } = Specimens.Create();

    public string Name => name;

    public SpecimenDb Db => db!;

    public IQueryable<Specimen> Rows => db?.Specimens ?? All.AsQueryable();

    public static async Task<Store> OpenAsync(string name) =>
        new(name, name == "Memory" ? null : new(await Filled.GetOrAdd(name, _ => new(() => FillAsync(name))).Value));

    public ValueTask DisposeAsync() => db?.DisposeAsync() ?? default;

    /// <summary>No result may depend on the server's own zone, so the tests run in an odd one.</summary>
    [ModuleInitializer]
    internal static void LeaveUtc()
    {
        Environment.SetEnvironmentVariable("TZ", "Pacific/Chatham");
        TimeZoneInfo.ClearCachedData();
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
