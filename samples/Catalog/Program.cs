using System.Text.Json;
using System.Text.Json.Serialization;
using Catalog.Data;
using Catalog.Hosting;
using Catalog.Shop;

var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = Deployment.ContentRoot });
builder.Services.AddRazorPages();
builder.Services.AddQueryHtmx(options => options.NoFollowFacets = true);
builder.Services.AddScoped<ProductLookup>();
builder.Services.AddSingleton<IQueryValidator<ProductQuery>>(ProductLists.Shop);
builder.Services.AddSingleton<IQueryValidator<TableQuery>>(ProductLists.Table);
builder.Services.AddSingleton<IQueryValidator<InventoryQuery>>(InventoryQuery.List);
builder.Services.AddScoped<Favourites>();
builder.Services.AddOpenApi();
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower)));
builder.Services.AddOutputCache(options => options.AddPolicy(
    Deployment.CachePolicy,
    policy => policy.VaryByQueryState().Expire(Deployment.CacheTime(builder.Configuration))));
builder.AddDeployment();
builder.AddProductIndex();

var app = builder.Build();
await CatalogSeeder.EnsureSeededAsync(app.Services, Deployment.ProductCount(app.Configuration));
await ProductIndex.EnsureBuiltAsync(app);

app.UseDeployment();
app.MapStaticAssets();
app.MapRazorPages().WithStaticAssets();
app.MapOpenApi();
app.MapGet("/api/products", async (
    [BindQuery(Strict = true)] ProductQuery query, CatalogDb db, QueryListContext lists, CancellationToken aborted) =>
    ResultPage.Of(await ProductLists.Api.LoadAsync(db.Products, query, lists, ProductSummary.Of, aborted)));

await app.RunAsync();
