using Microsoft.EntityFrameworkCore;

namespace Benchmarks;

[QueryModel]
internal sealed partial record PartQuery
{
    public IReadOnlyList<string> Makers { get; init; } = [];
    public IReadOnlyList<int> Bins { get; init; } = [];
    public int Page { get; init; } = 1;
}

[Index(nameof(Maker), nameof(Bin))]
[Index(nameof(Bin), nameof(Maker))]
internal sealed record Part(int Id, string Maker, int Bin);

/// <summary>
/// A page of a million rows with two facets of 1,000 values, in which nothing, one or both are ticked.
/// </summary>
internal static class FacetBenchmark
{
    private const int Size = 24;

    private static readonly QueryList<PartQuery, Part> Parts = QueryList.For<PartQuery, Part>(key: part => part.Id)
        .Facet(query => query.Makers, part => part.Maker)
        .Facet(query => query.Bins, part => part.Bin)
        .Page(query => query.Page, _ => Size);

    public static async Task RunAsync(Action<DbContextOptionsBuilder> open)
    {
        var options = new DbContextOptionsBuilder().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);
        open(options);
        await using var db = new PartDb(options.Options);
        await db.Database.EnsureCreatedAsync();
        db.Database.SetCommandTimeout(300);
        await db.Database.ExecuteSqlRawAsync("""
            WITH RECURSIVE numbers(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM numbers WHERE id < 1000000)
            INSERT INTO "Parts" ("Id", "Maker", "Bin") SELECT id, 'Maker ' || (id % 1000), (id / 1000) % 1000 FROM numbers;
            ANALYZE;
            """);
        await db.Database.ExecuteSqlRawAsync("VACUUM");

        var random = new Random(1);
        IEnumerable<int> Ticks() => Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(1000));
        await Race.RunAsync(
            [.. Enumerable.Range(0, 31).Select(_ => new PartQuery { Makers = [.. Ticks().Select(maker => $"Maker {maker}")], Bins = [.. Ticks()] })],
            ("two long facets, hand-written", query => LoadByHandAsync(db, query)),
            ("two long facets, QueryList", query => Parts.LoadAsync(db.Parts, query, part => part)));
    }

    /// <summary>
    /// It does the same job, so it also lists the values that the other facet's ticks have left without rows.
    /// </summary>
    private static async Task LoadByHandAsync(PartDb db, PartQuery query)
    {
        IQueryable<Part> ByMaker(IQueryable<Part> parts) =>
            query.Makers is [] ? parts : parts.Where(part => query.Makers.Contains(part.Maker));
        IQueryable<Part> ByBin(IQueryable<Part> parts) =>
            query.Bins is [] ? parts : parts.Where(part => query.Bins.Contains(part.Bin));

        await ByBin(db.Parts)
            .GroupBy(part => part.Maker).Select(group => new { group.Key, Count = group.Count() }).ToListAsync();
        await ByMaker(db.Parts)
            .GroupBy(part => part.Bin).Select(group => new { group.Key, Count = group.Count() }).ToListAsync();
        _ = query.Bins is [] ? null : await db.Parts.Select(part => part.Maker).Distinct().ToListAsync();
        _ = query.Makers is [] ? null : await db.Parts.Select(part => part.Bin).Distinct().ToListAsync();
        await ByMaker(ByBin(db.Parts)).OrderBy(part => part.Id).Take(Size).ToListAsync();
    }

    private sealed class PartDb(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Part> Parts => Set<Part>();
    }
}
