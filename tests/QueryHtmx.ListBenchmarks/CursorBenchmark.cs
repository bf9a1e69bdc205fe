using Microsoft.EntityFrameworkCore;

namespace Benchmarks;

[QueryModel]
internal sealed partial record EntryQuery
{
    [Query(ResetOnChange = true)] public string After { get; init; } = "";
    public int Page { get; init; } = 1;
}

[Index(nameof(Rank), nameof(Id))]
internal sealed record Entry(int Id, int Rank);

/// <summary>24 of a million rows, at three depths, by a cursor and by a page number without a count.</summary>
internal static class CursorBenchmark
{
    private const int Size = 24;

    private static readonly QueryList<EntryQuery, Entry> Sorted = QueryList.For<EntryQuery, Entry>(key: entry => entry.Id).Sort(by => by.Ascending(entry => entry.Rank));
    private static readonly QueryList<EntryQuery, Entry> ByCursor = Sorted.Cursor(query => query.After, _ => Size);
    private static readonly QueryList<EntryQuery, Entry> ByNumber = Sorted.Page(query => query.Page, _ => Size, count: false);

    public static async Task RunAsync(Action<DbContextOptionsBuilder> open)
    {
        var options = new DbContextOptionsBuilder().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);
        open(options);
        await using var db = new EntryDb(options.Options);
        await db.Database.EnsureCreatedAsync();

        // Ten rows share each rank.
        await db.Database.ExecuteSqlRawAsync("""
            WITH RECURSIVE numbers(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM numbers WHERE id < 1000000)
            INSERT INTO "Entries" ("Id", "Rank") SELECT id, id % 100000 FROM numbers;
            ANALYZE;
            """);

        List<(string, Func<int, Task>)> cursors = [], numbers = [];
        foreach (var depth in (int[])[0, 500_000, 999_000])
        {
            var there = (await ByCursor.LoadAsync(db.Entries.Where(entry => entry.Rank >= depth / 10), new(), entry => entry)).NextPage!;
            cursors.Add(($"cursor at row {depth}", _ => ByCursor.LoadAsync(db.Entries, there, entry => entry)));
            numbers.Add(($"number at row {depth}", _ => ByNumber.LoadAsync(db.Entries, new() { Page = 2 + (depth / Size) }, entry => entry)));
        }

        await Race.RunAsync([.. Enumerable.Range(0, 201)], [.. cursors]);
        await Race.RunAsync([.. Enumerable.Range(0, 21)], [.. numbers]);
    }

    private sealed class EntryDb(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Entry> Entries => Set<Entry>();
    }
}
