using Catalog.Data;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Catalog.Hosting;

/// <summary>Where the shop runs: on SQLite alone, or as several instances behind a proxy. Configuration decides.</summary>
public static class Deployment
{
    public const string CachePolicy = "Catalog";

    /// <summary>Published output carries its own wwwroot, and so runs from any working directory.</summary>
    public static string? ContentRoot => Directory.Exists(Path.Combine(AppContext.BaseDirectory, "wwwroot")) ? AppContext.BaseDirectory : null;

    public static int ProductCount(IConfiguration settings) => settings.GetValue("Catalog:Products", 10_000) is >= 0 and var count
        ? count
        : throw new InvalidOperationException("Catalog:Products is negative. Use 0 or more.");

    public static TimeSpan CacheTime(IConfiguration settings) => TimeSpan.FromSeconds(settings.GetValue("Catalog:CacheSeconds", 60));

    public static void AddDeployment(this WebApplicationBuilder builder)
    {
        var (services, settings) = (builder.Services, builder.Configuration);
        if (settings["Htmx:Version"] is not (null or "2" or "4") and var version)
        {
            throw new InvalidOperationException($"Htmx:Version is '{version}'. Use 2 or 4.");
        }

        // Lets `dotnet run` serve the script outside the Development environment too.
        builder.WebHost.UseStaticWebAssets();

        // Each size of catalog has a file of its own, so that changing the size overwrites nothing.
        var products = ProductCount(settings);
        var file = Path.Combine(builder.Environment.ContentRootPath, $"catalog-{products}.db");
        services.AddDbContextPool<CatalogDb>(options =>
        {
            _ = settings.GetConnectionString("Postgres") is { Length: > 0 } postgres
                ? options.UseNpgsql(postgres)
                : options.UseSqlite(settings.GetConnectionString("Sqlite") ?? $"Data Source={file}").AddInterceptors(new SqliteCancellation(), new SqliteMemoryMap());
            options.UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);

            // An aborted request's query is no error. Any other failure is logged with its request.
            options.ConfigureWarnings(events => events.Log((RelationalEventId.CommandError, LogLevel.Debug), (CoreEventId.QueryIterationFailed, LogLevel.Debug)));
        });

        // An antiforgery token from one instance must be good on every other.
        services.AddDataProtection().SetApplicationName("Catalog").PersistKeysToDbContext<CatalogDb>();
        if (settings.GetConnectionString("Redis") is { Length: > 0 } redis)
        {
            services.AddStackExchangeRedisOutputCache(options => options.Configuration = redis);
        }
    }

    public static void UseDeployment(this WebApplication app)
    {
        // Only a proxy on this machine is believed. Add others to KnownProxies.
        app.UseForwardedHeaders(new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.All });
        app.Use((context, next) =>
        {
            context.Response.Headers.ContentSecurityPolicy = "default-src 'self'";
            return next(context);
        });
        app.UseWhen(WantsWholePage, pages =>
        {
            pages.UseStatusCodePagesWithReExecute("/error");
            if (!app.Environment.IsDevelopment())
            {
                pages.UseExceptionHandler("/error");
            }
        });
        app.UseRouting();
        if (CacheTime(app.Configuration) > TimeSpan.Zero)
        {
            app.UseOutputCache();
        }
    }

    /// <summary>A failed htmx request gets the script's alert, and the API's callers want no HTML.</summary>
    private static bool WantsWholePage(HttpContext context) =>
        !context.Request.Headers.ContainsKey("HX-Request") && !context.Request.Path.StartsWithSegments("/api");
}
