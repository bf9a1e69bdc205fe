using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace QueryHtmx.Tests;

/// <summary>A database of its own with some rows: on SQLite, or on the PostgreSQL that build/with-postgres.sh starts.</summary>
internal sealed class Database(ItemDb db) : IAsyncDisposable
{
    public static TheoryData<string> Providers => ["SQLite", "PostgreSQL"];

    public ItemDb Db => db;

    public IQueryable<Item> Items => db.Items;

    public static async Task<Database> CreateAsync(string provider, IEnumerable<Item> rows, Action<DbContextOptionsBuilder>? configure = null)
    {
        var options = new DbContextOptionsBuilder();
        _ = provider == "SQLite"
            ? options.UseSqlite("Data Source=:memory:")
            : options.UseNpgsql(new NpgsqlConnectionStringBuilder(TestServers.Postgres) { Database = $"items{Guid.NewGuid():N}" }.ConnectionString);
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
