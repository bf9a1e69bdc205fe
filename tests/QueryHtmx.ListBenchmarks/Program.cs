using Benchmarks;
using Microsoft.EntityFrameworkCore;
using Npgsql;

var folder = Directory.CreateTempSubdirectory("queryhtmx");
try
{
    await MeasureAsync("SQLite", (options, name) => options.UseSqlite($"Data Source={Path.Combine(folder.FullName, name)}").AddInterceptors(new Catalog.Data.SqliteMemoryMap()));
    if (Environment.GetEnvironmentVariable("QUERYHTMX_POSTGRES") is { } postgres)
    {
        await MeasureAsync("PostgreSQL", (options, name) => options.UseNpgsql(new NpgsqlConnectionStringBuilder(postgres) { Database = name }.ConnectionString));
    }
}
finally
{
    folder.Delete(recursive: true);
}

static async Task MeasureAsync(string provider, Action<DbContextOptionsBuilder, string> open)
{
    Console.WriteLine(provider);
    await CatalogBenchmark.RunAsync(options => open(options, "catalog"));
    await FacetBenchmark.RunAsync(options => open(options, "facets"));
    await CursorBenchmark.RunAsync(options => open(options, "cursors"));
}
