using System.Collections.Concurrent;
using Catalog.Data;
using Fixtures;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace QueryHtmx.Tests;

/// <summary>Each app once for each version of htmx, on a loopback port.</summary>
internal static class Servers
{
    private static readonly ConcurrentDictionary<(Type, int), Lazy<string>> Started = [];

    public static string Fixtures(Mode mode) => Start<FixtureApp>(mode);

    /// <summary>CATALOG_URL points the Catalog's specs at a deployment instead.</summary>
    public static string Catalog(Mode mode) => Environment.GetEnvironmentVariable("CATALOG_URL")?.Replace("{htmx}", $"{VersionOf(mode)}") ?? Start<CatalogDb>(mode);

    public static int VersionOf(Mode mode) => mode == Mode.Htmx4 ? 4 : 2;

    private static string Start<TApp>(Mode mode)
        where TApp : class => Started.GetOrAdd((typeof(TApp), VersionOf(mode)), _ => new(() =>
        {
            var app = new App<TApp>(VersionOf(mode));
            app.UseKestrel(0);
            return app.CreateClient().BaseAddress!.AbsoluteUri.TrimEnd('/');
        })).Value;

    private sealed class App<TApp>(int version) : WebApplicationFactory<TApp>
        where TApp : class
    {
        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            var database = Path.Combine(AppContext.BaseDirectory, $"{typeof(TApp).Name}-{version}.db");
            Array.ForEach(["", "-wal", "-shm"], suffix => File.Delete(database + suffix));
            builder.UseSetting("Htmx:Version", $"{version}").UseSetting("Catalog:Products", "2000").UseSetting("ConnectionStrings:Sqlite", $"Data Source={database}")
                .ConfigureLogging(logging => logging.ClearProviders())
                .ConfigureServices(services => services.AddTransient<IStartupFilter, Network.Filter>());
        }
    }
}
