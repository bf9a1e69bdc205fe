using Microsoft.EntityFrameworkCore;

namespace Benchmarks;

[QueryModel]
internal sealed partial record TicketQuery
{
    public IReadOnlyList<int> Owners { get; init; } = [];
    public int Page { get; init; } = 1;
}

internal sealed record Owner(int Id, string Login);

internal sealed record Ticket(int Id, int OwnerId)
{
    public Owner Owner { get; set; } = null!;
}

/// <summary>Ten suggestions among 100,000 users, who own 200,000 rows.</summary>
internal static class PickerBenchmark
{
    private static readonly QueryList<TicketQuery, Ticket> Tickets =
        QueryList.For<TicketQuery, Ticket>(key: ticket => ticket.Id)
        .Facet(
            query => query.Owners,
            ticket => ticket.OwnerId,
            facet => facet.Label(ticket => ticket.Owner.Login).Top(10));

    public static async Task RunAsync(Action<DbContextOptionsBuilder> open)
    {
        var options = new DbContextOptionsBuilder();
        open(options);
        await using var db = new TicketDb(options.Options);
        await db.Database.EnsureCreatedAsync();
        await db.Database.ExecuteSqlRawAsync("""
            WITH RECURSIVE numbers(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM numbers WHERE id < 100000)
            INSERT INTO "Owner" ("Id", "Login") SELECT id, 'user' || id FROM numbers;
            WITH RECURSIVE numbers(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM numbers WHERE id < 200000)
            INSERT INTO "Tickets" ("Id", "OwnerId") SELECT id, 1 + (id % 100000) FROM numbers;
            ANALYZE;
            """);
        await db.Database.ExecuteSqlRawAsync("VACUUM");

        await Race.RunAsync(
            [.. Enumerable.Range(1, 9).Select(length => "user54321"[..length])],
            (
                "a picker's suggestions",
                text => Tickets.FindChoicesAsync(db.Tickets, new(), query => query.Owners, text)));
    }

    private sealed class TicketDb(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Ticket> Tickets => Set<Ticket>();
    }
}
