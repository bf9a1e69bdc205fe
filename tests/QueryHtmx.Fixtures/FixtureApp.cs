namespace Fixtures;

public sealed class FixtureApp
{
    public static void Main(string[] args)
    {
        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddRazorPages();
        builder.Services.AddControllersWithViews();
        builder.Services.AddOpenApi();
        builder.Services.AddSingleton<Runs>();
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
                options.NoFollowFacets = builder.Configuration.GetValue<bool>("NoFollow");
            });
        }

        var app = builder.Build();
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
        app.UseRouting();
        app.UseAuthorization();
        app.UseOutputCache();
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
