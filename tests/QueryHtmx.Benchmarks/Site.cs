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
        app.MapRazorPages();
        return app;
    }
}
