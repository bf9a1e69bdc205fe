using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace QueryHtmx.Tests;

/// <summary>A database of its own with some rows: on SQLite, or on a server that a script in build/ starts.</summary>
internal sealed class Database(ItemDb db) : IAsyncDisposable
{
    public static TheoryData<string> Providers => ["SQLite", "PostgreSQL", "MariaDB"];

    public ItemDb Db => db;

    public IQueryable<Item> Items => db.Items;

    public static DbContextOptionsBuilder OptionsFor(string provider, string sqlite = "Data Source=:memory:")
    {
        var (options, name) = (new DbContextOptionsBuilder(), $"items{Guid.NewGuid():N}");
        return provider switch
        {
            "SQLite" => options.UseSqlite(sqlite),
            "PostgreSQL" => options.UseNpgsql(
                new NpgsqlConnectionStringBuilder(TestServers.Postgres) { Database = name }.ConnectionString),
            _ => options.UseMySql(
                $"{TestServers.MariaDb};Database={name}", ServerVersion.AutoDetect(TestServers.MariaDb), mySql =>
                    mySql.EnablePrimitiveCollectionsSupport()),
        };
    }

    public static async Task<Database> CreateAsync(string provider, IEnumerable<Item> rows, Action<DbContextOptionsBuilder>? configure = null)
    {
        var options = OptionsFor(provider);
        configure?.Invoke(options);

        // A database in memory lasts as long as its connection.
        var db = new ItemDb(options.Options);
        await (provider == "SQLite" ? db.Database.OpenConnectionAsync() : Task.CompletedTask);
        await db.Database.EnsureCreatedAsync();
        db.AddRange(rows);
        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
        return new(db);
    }

    public ValueTask DisposeAsync() => db.DisposeAsync();
}
