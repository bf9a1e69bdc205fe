using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Benchmarks;

[QueryModel]
internal sealed partial record ReceiptQuery([Query("")] QueryTable Table);

internal sealed record Receipt(int Id, string Payer, long Cents, int Items);

/// <summary>
/// Exports a tenth of a million rows, and then all, to show that the live heap does not grow with them.
/// </summary>
internal static class ExportBenchmark
{
    private static readonly QueryList<ReceiptQuery, Receipt> List = QueryList.For<ReceiptQuery, Receipt>(row => row.Id)
        .Table(query => query.Table, columns => columns
            .Add(row => row.Id).Add(row => row.Payer).Add(row => row.Cents).Add(row => row.Items));

    public static async Task RunAsync(Action<DbContextOptionsBuilder> open)
    {
        var options = new DbContextOptionsBuilder();
        open(options);
        await using var db = new ReceiptDb(options.Options);
        await db.Database.EnsureCreatedAsync();
        await db.Database.ExecuteSqlRawAsync("""
            WITH RECURSIVE numbers(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM numbers WHERE id < 1000000)
            INSERT INTO "Receipts" ("Id", "Payer", "Cents", "Items")
            SELECT id, 'Payer number ' || id, id % 99991, id % 7 FROM numbers;
            """);

        var builder = WebApplication.CreateBuilder();
        builder.Services.AddQueryHtmx();
        await using var app = builder.Build();
        foreach (var format in Enum.GetValues<QueryExportFormat>())
        {
            foreach (var count in (int[])[100_000, 1_000_000])
            {
                var clock = Stopwatch.StartNew();
                var file = await List.ExportAsync(db.Receipts.Where(row => row.Id <= count), new(new()), format, "all");
                var peak = await PeakHeapAsync(
                    Task.Run(() => file.ExecuteAsync(new DefaultHttpContext { RequestServices = app.Services })));
                Console.WriteLine(
                    $"  {format}, {count:N0} rows: {clock.Elapsed.TotalSeconds:N1} s, heap {peak / 1e6:N1} MB");
            }
        }
    }

    private static async Task<long> PeakHeapAsync(Task work)
    {
        var peak = 0L;
        do
        {
            peak = Math.Max(peak, GC.GetTotalMemory(forceFullCollection: true));
        }
        while (await Task.WhenAny(work, Task.Delay(200)) != work);

        await work;
        return peak;
    }

    private sealed class ReceiptDb(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Receipt> Receipts => Set<Receipt>();
    }
}
