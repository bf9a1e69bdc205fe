using Microsoft.Extensions.FileProviders;

namespace Benchmarks;

/// <summary>The pages under Pages/, with no logging and no work but rendering.</summary>
public static class Site
{
    public static WebApplication Build(params string[] args)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ApplicationName = typeof(Site).Assembly.GetName().Name });
        builder.Logging.ClearProviders();
        builder.Services.AddRazorPages();
        if (!builder.Configuration.GetValue<bool>("WithoutQueryHtmx"))
        {
            builder.Services.AddQueryHtmx();
        }

        var app = builder.Build();
        if (builder.Configuration["Packages"] is { } packages)
        {
            ServeBrowsers(app, packages, builder.Configuration.GetValue<int>("Latency"));
        }

        app.MapRazorPages();
        return app;
    }

    /// <summary>Scripts come from the browser's cache, and pages after a delay.</summary>
    private static void ServeBrowsers(WebApplication app, string packages, int latency)
    {
        app.UseStaticFiles();
        app.UseStaticFiles(new StaticFileOptions
        {
            RequestPath = "/npm",
            FileProvider = new PhysicalFileProvider(packages),
            OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "max-age=3600",
        });
        app.Use(async (context, next) =>
        {
            await Task.Delay(latency);
            await next(context);
        });
    }
}
