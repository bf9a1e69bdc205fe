using Benchmarks;
using Microsoft.EntityFrameworkCore;
using Npgsql;

if (args is ["serve", .. var settings])
{
    await EngineByHand.ServeAsync(settings);
    return;
}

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

// Arguments name the benchmarks to run. Without any, all run.
async Task MeasureAsync(string provider, Action<DbContextOptionsBuilder, string> open)
{
    (string Name, Func<Action<DbContextOptionsBuilder>, Task> Run)[] benchmarks =
    [
        ("catalog", CatalogBenchmark.RunAsync),
        ("facets", FacetBenchmark.RunAsync),
        ("kinds", KindBenchmark.RunAsync),
        ("picker", PickerBenchmark.RunAsync),
        ("cursors", CursorBenchmark.RunAsync),
        ("export", ExportBenchmark.RunAsync),
    ];
    Console.WriteLine(provider);
    foreach (var (name, run) in benchmarks.Where(benchmark => args is [] || args.Contains(benchmark.Name)))
    {
        await run(options => open(options, name));
    }
}
