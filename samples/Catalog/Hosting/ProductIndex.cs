using Catalog.Data;
using Catalog.Shop;
using Microsoft.EntityFrameworkCore;

namespace Catalog.Hosting;

/// <summary>Loads the shop, the API and the inventory from OpenSearch, if the settings name one.</summary>
public static partial class ProductIndex
{
    public static void AddProductIndex(this WebApplicationBuilder builder)
    {
        // The pages pass this to their lists. Without a store in it, the database answers.
        builder.Services.AddSingleton(
            services => new QueryListContext { Store = services.GetService<QueryIndex<Product>>() });

        if (builder.Configuration.GetConnectionString("OpenSearch") is { Length: > 0 } addresses)
        {
            var name = $"catalog-{Deployment.ProductCount(builder.Configuration)}";
            builder.Services.AddQueryIndex<Product>(name, addresses, index =>
            {
                index.Add(ProductLists.Shop).Add(InventoryQuery.List);
                index.ForgiveTypos = true;
                index.FallBackToSql = true;
            });
        }
    }

    /// <summary>Instances that start together take turns, so that only the first of them builds it.</summary>
    public static async Task EnsureBuiltAsync(WebApplication app)
    {
        if (app.Services.GetService<QueryIndex<Product>>() is not { } index)
        {
            return;
        }

        await using var scope = app.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<CatalogDb>();
        await using var turn = await CatalogSeeder.TakeTurnAsync(db);
        var count = await db.Products.CountAsync();
        if (!await index.IsBuiltAsync(db.Products) || await CountInAsync(index, db) != count)
        {
            await index.RebuildAsync(db.Products, new Progress<long>(done => Report(app.Logger, done, count)));
        }
    }

    /// <summary>An index of this name may have been built from another database.</summary>
    private static async Task<int?> CountInAsync(QueryIndex<Product> index, CatalogDb db) =>
        (await ProductLists.Api.LoadAsync(db.Products, new(), new() { Store = index }, product => product.Id)).Total;

    private static void Report(ILogger log, long done, int count)
    {
        if (done % 100_000 == 0 || done == count)
        {
            Indexed(log, done, count);
        }
    }

    [LoggerMessage(LogLevel.Information, "Indexed {Done} of {Count} products.")]
    private static partial void Indexed(ILogger log, long done, int count);
}
