using Microsoft.AspNetCore.Rewrite;

namespace Fixtures;

/// <summary>Places in the pipeline for a test's own middleware. A test registers one as a service.</summary>
public sealed class Middleware
{
    public Action<WebApplication>? First { get; init; }

    public Action<WebApplication>? BeforeRouting { get; init; }

    public Action<WebApplication>? AfterRouting { get; init; }

    public Action<WebApplication>? Last { get; init; }
}

public sealed class FixtureApp
{
    public static void Main(string[] args)
    {
        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddRazorPages();
        builder.Services.AddControllersWithViews();
        builder.Services.AddOpenApi();
        builder.Services.AddDistributedMemoryCache();
        builder.Services.AddSingleton<Runs>();
        builder.Services.AddSingleton<BillingData>();
        builder.Services.AddScoped(services => services.GetRequiredService<BillingData>().Open(tenant: 0));
        builder.Services.AddSingleton<TrackerData>();
        builder.Services.AddScoped(services => services.GetRequiredService<TrackerData>().Open());
        builder.Services.AddScoped<MakerLookup>();
        builder.Services.AddScoped<IQueryValidator<LabQuery>, LabValidator>();
        builder.Services.AddScoped<IQueryValidator<TenantQuery>, TenantValidator>();
        builder.Services.AddAuthentication().AddCookie();
        builder.Services.AddOutputCache(options => options.AddPolicy("query", policy => policy.VaryByQueryState()));
        if (!builder.Configuration.GetValue<bool>("WithoutQueryHtmx"))
        {
            builder.Services.AddQueryHtmx(options =>
            {
                options.CrossPageKeys.Add("lang");
                options.Strict = builder.Configuration.GetValue<bool>("Strict");
                if (builder.Configuration.GetValue<bool>("Bootstrap"))
                {
                    options.Classes = QueryClasses.Bootstrap;
                }

                options.NoFollowFacets = builder.Configuration.GetValue<bool>("NoFollow");
            });
        }

        var app = builder.Build();
        var added = app.Services.GetService<Middleware>() ?? new();
        added.First?.Invoke(app);
        app.UsePathBase("/base");
        app.Use((context, next) =>
        {
            context.Response.Headers.ContentSecurityPolicy = "default-src 'self'";
            return next(context);
        });
        if (builder.Configuration.GetValue<bool>("ErrorPages"))
        {
            app.UseExceptionHandler("/failed");
            app.UseStatusCodePagesWithReExecute("/failed");
        }

        app.UseGuests();
        app.UseRewriter(new RewriteOptions()
            .AddRewrite("^pretty$", "lab", skipRemainingRules: true)
            .AddRewrite("^counter$", "Desk", skipRemainingRules: true)
            .AddRewrite("^common$", "shared", skipRemainingRules: true)
            .AddRewrite("^cheapest$", "lab?sort=price-asc&shop=1", skipRemainingRules: true));
        if (!builder.Configuration.GetValue<bool>("WithoutLocalization"))
        {
            app.UseRequestLocalization("en", "de", "fr");
        }

        added.BeforeRouting?.Invoke(app);
        app.UseRouting();
        added.AfterRouting?.Invoke(app);
        app.UseAuthorization();
        app.UseOutputCache();
        added.Last?.Invoke(app);
        app.MapStaticAssets();
        app.MapRazorPages();
        app.MapControllers();
        app.MapOpenApi();
        app.MapGet("/favicon.ico", () => Results.NoContent());
        app.MapGet("/api/lenient", (LabQuery query, HttpContext context) => $"{query.ToQueryString()} {context.GetQuery<LabQuery>().Issues.Count}");
        app.MapGet("/api/composed", ([BindQuery(Strict = false)] ComposedQuery query, HttpContext context) =>
            $"{query.ToQueryString()} {string.Join(',', context.GetQuery<ComposedQuery>().Issues.Select(issue => issue.Key))}");

        app.MapGet("/api/products", ([BindQuery(Strict = true)] ProductQuery query) => query);
        app.MapGet("/api/orders/{id}", (OrderRoute route, HttpContext context) => context.GetQueryUrl(route with { Id = route.Id + 1 })).WithName("order");
        app.Run();
    }
}
