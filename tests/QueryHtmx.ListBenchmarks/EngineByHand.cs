using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Catalog.Data;
using Catalog.Shop;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Benchmarks;

/// <summary>
/// The rival of the Catalog on OpenSearch: a server with an index of its own, which makes one search for a page's keys
/// and its six facets, and one query for the rows. It renders nothing.
/// </summary>
internal sealed class EngineByHand(HttpClient engine)
{
    private const string Index = "by-hand";

    public static async Task ServeAsync(string[] settings)
    {
        var builder = WebApplication.CreateSlimBuilder(settings);
        builder.Logging.SetMinimumLevel(LogLevel.Warning);
        builder.Services.AddDbContextPool<CatalogDb>(options => options
            .UseNpgsql(builder.Configuration.GetConnectionString("Postgres"))
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking));
        using var engine =
            new HttpClient { BaseAddress = new(builder.Configuration.GetConnectionString("OpenSearch")!) };
        var (app, rival) = (builder.Build(), new EngineByHand(engine));

        await using (var scope = app.Services.CreateAsyncScope())
        {
            await rival.EnsureFilledAsync(scope.ServiceProvider.GetRequiredService<CatalogDb>());
        }

        app.MapGet("/", (Microsoft.AspNetCore.Http.HttpRequest request, CatalogDb db) =>
            rival.LoadAsync(db, ProductQuery.Read(request.QueryString.Value ?? "").GetValueOrThrow()));
        await app.RunAsync();
    }

    private static Dictionary<string, object> Named(string name, object value) => new() { [name] = value };

    private static object All(IEnumerable<object?> filters) =>
        new { @bool = new { filter = filters.OfType<object>() } };

    private async Task<object> LoadAsync(CatalogDb db, ProductQuery query)
    {
        object?[] common =
        [
            query.InStock ? new { term = new { inStock = true } } : null,
            (query.Min ?? query.Max) is null
                ? null
                : new { range = new { cents = new { gte = query.Min * 100, lte = query.Max * 100 } } },
            .. QuerySearch.Fold(query.Search).Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => new { prefix = new { text = word } }),
        ];
        Dictionary<string, object?> chosen = new()
        {
            ["category"] = query.Category is null ? null : new { term = new { category = $"{query.Category}" } },
            ["brand"] = query.Brands is [] ? null : new { terms = new { brand = query.Brands } },
            ["tags"] = query.Tags is [] ? null : new { terms = new { tags = query.Tags } },
        };

        object Terms(string field) => new { terms = new { field, size = 200 } };
        object Without(string own, object aggs) =>
            new { filter = All(chosen.Where(each => each.Key != own).Select(each => each.Value)), aggs };

        object[] ranges =
        [
            new { to = 2_500 }, new { from = 2_500, to = 10_000 }, new { from = 10_000, to = 25_000 },
            new { from = 25_000 },
        ];
        var bands = new { range = new { field = "cents", ranges } };
        var facets = chosen.Keys.ToDictionary(field => field, field => Without(field, new { values = Terms(field) }));
        facets["others"] = Without("", new { aisle = Terms("aisle"), features = Terms("features"), bands });
        var (by, way) = query.Sort switch
        {
            ProductSort.PriceAsc => ("cents", "asc"),
            ProductSort.Newest => ("added", "desc"),
            _ => ("name", "asc"),
        };

        var answer = await SendAsync(HttpMethod.Post, "_search", JsonContent.Create(new
        {
            query = All(common),
            post_filter = All(chosen.Values),
            aggs = facets,
            sort = new[] { Named(by, way), Named("id", way) },
            from = (query.Page - 1) * query.Size,
            size = query.Size,
            track_total_hits = true,
            stored_fields = "_none_",
        }));
        var hits = answer.GetProperty("hits");
        var ids =
            hits.GetProperty("hits").EnumerateArray().Select(hit => hit.GetProperty("sort")[1].GetInt32()).ToList();
        var rows = await db.Products.Where(product => ids.Contains(product.Id)).Select(ProductSummary.Of).ToListAsync();
        return new { total = hits.GetProperty("total").GetProperty("value"), ids, rows = rows.Count };
    }

    private async Task EnsureFilledAsync(CatalogDb db)
    {
        if ((await engine.GetAsync(Index)).IsSuccessStatusCode)
        {
            return;
        }

        var types = new Dictionary<string, string[]>
        {
            ["keyword"] = ["name", "category", "brand", "tags", "aisle", "features"],
            ["long"] = ["id", "cents", "added"],
            ["boolean"] = ["inStock"],
        };
        var properties = types.SelectMany(each => each.Value, (each, field) => (field, (object)new { type = each.Key }))
            .Append(("text", new { type = "text", analyzer = "whitespace" })).ToDictionary();
        var mappings = new { _source = new { enabled = false }, properties };
        await SendAsync(HttpMethod.Put, "", JsonContent.Create(new { mappings }));

        for (var last = 0; await db.Products.AnyAsync(product => product.Id > last); last += 5000)
        {
            var ids = Enumerable.Range(last + 1, 5000).ToList();
            var tags =
                (await db.Tags.Where(tag => ids.Contains(tag.ProductId)).ToListAsync()).ToLookup(tag => tag.ProductId);
            var features = (await db.Features.Where(each => ids.Contains(each.ProductId)).ToListAsync())
                .ToLookup(each => each.ProductId);
            var products =
                await db.Products.Where(each => ids.Contains(each.Id)).Include(each => each.Placement).ToListAsync();
            var lines = products.Select(product => "{\"index\":{}}\n" + JsonSerializer.Serialize(new
            {
                id = product.Id,
                name = product.Name,
                text = product.SearchText,
                category = $"{product.Category}",
                brand = product.Brand,
                cents = product.Cents,
                added = product.Added.DayNumber,
                inStock = product.InStock,
                aisle = product.Placement?.AisleId,
                tags = tags[product.Id].Select(tag => tag.Name),
                features = features[product.Id].Select(each => $"{each.Name}={each.Value}"),
            }) + "\n");
            await SendAsync(HttpMethod.Post, "_bulk", new StringContent(
                string.Concat(lines), Encoding.UTF8, "application/x-ndjson"));
        }

        await SendAsync(HttpMethod.Post, "_refresh", content: null);
    }

    private async Task<JsonElement> SendAsync(HttpMethod method, string path, HttpContent? content)
    {
        using var request = new HttpRequestMessage(method, $"{Index}/{path}") { Content = content };
        using var response = await engine.SendAsync(request);
        return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>();
    }
}
