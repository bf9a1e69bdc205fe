using System.Text.Json;
using Catalog.Data;
using Catalog.Shop;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace QueryHtmx.Tests;

public sealed class CatalogTests(CatalogTests.Shop shop) : IClassFixture<CatalogTests.Shop>
{
    public static TheoryData<string> Filters =>
    [
        "q=LAMP", "q=caf%C3%A9+noir", "q=%D0%B4%D0%BE%D0%BC", "q=%25", "q=_", "q=%27", "q=l_mp", "category=garden&inStock=true", "brand=Smith,+Jones+%26+Co&brand=Form%2BFunction",
        "tag=small,+light&tag=A%2B+rated", "min=20.501&max=99.95", "since=2025-06-01&sort=newest&size=5&page=3", "sort=price-desc&page=2",
    ];

    [Theory, MemberData(nameof(Filters))]
    public async Task The_page_and_the_API_show_what_a_filter_in_memory_finds(string filter)
    {
        var query = ProductQuery.Read(filter).GetValueOrThrow();
        var found = (await AllAsync()).Where(product => Matches(product, query)).ToList();
        var sorted = query.Sort switch
        {
            ProductSort.Newest => found.OrderByDescending(product => product.Added).ThenByDescending(product => product.Id),
            ProductSort.PriceDesc => found.OrderByDescending(product => product.Price).ThenByDescending(product => product.Id),
            _ => found.OrderBy(product => product.Name, StringComparer.Ordinal).ThenBy(product => product.Id),
        };
        var expected = sorted.Skip((query.Page - 1) * query.Size).Take(query.Size).Select(product => product.Id).ToList();

        var page = await shop.CreateClient().OpenAsync("/", query);
        var api = JsonElement.Parse(await shop.CreateClient().GetStringAsync("/api/products?" + filter));

        Assert.Equal(expected.Select(id => $"product-{id}"), page.Document.QuerySelectorAll(".products li").Select(card => card.Id));
        Assert.Equal(expected, api.GetProperty("items").EnumerateArray().Select(item => item.GetProperty("id").GetInt32()));
        Assert.Equal((found.Count, found.Count == 0), (api.GetProperty("total").GetInt32(), page.Document.QuerySelector(".empty") is not null));
    }

    [Theory]
    [InlineData("cafe", "Café Noir")]
    [InlineData("orsted", "Ørsted Hjem")]
    public async Task A_search_without_accents_finds_a_brand_with_them(string search, string brand)
    {
        var api = JsonElement.Parse(await shop.CreateClient().GetStringAsync("/api/products?q=" + search));
        Assert.Equal((await AllAsync()).Count(product => product.Brand == brand), api.GetProperty("total").GetInt32());
        Assert.Equal([brand], api.GetProperty("items").EnumerateArray().Select(item => item.GetProperty("brand").GetString()).Distinct());
    }

    [Fact]
    public async Task A_search_may_have_as_many_words_as_fit_its_200_characters()
    {
        var search = string.Join(' ', Enumerable.Range(0x4E00, 100).Select(char.ConvertFromUtf32));
        var api = JsonElement.Parse(await shop.CreateClient().GetStringAsync("/api/products?q=" + Uri.EscapeDataString(search)));
        Assert.Equal(0, api.GetProperty("total").GetInt32());
    }

    [Fact]
    public async Task Each_link_of_the_pager_is_prefetched()
    {
        var page = await shop.CreateClient().OpenAsync("/", new ProductQuery());
        Assert.Equal(["1", "2", "3", "25", "Next"], page.Document.QuerySelectorAll(".pager [data-query-prefetch]").Select(link => link.TextContent));
    }

    [Fact]
    public async Task The_API_spells_a_category_as_the_URL_does()
    {
        var api = JsonElement.Parse(await shop.CreateClient().GetStringAsync("/api/products?category=kitchen"));
        Assert.Equal(["kitchen"], api.GetProperty("items").EnumerateArray().Select(item => item.GetProperty("category").GetString()).Distinct());
    }

    [Fact]
    public async Task A_facet_counts_what_ticking_it_would_find()
    {
        var query = new ProductQuery { Brands = ["Acme"], Tags = ["gift"], Max = 200 };
        var (page, all) = (await shop.CreateClient().OpenAsync("/", query), await AllAsync());
        string Shown(string input) => page.Document.QuerySelector($"{input} + label span")!.TextContent;
        string Counted(ProductQuery other) => $"{all.Count(product => Matches(product, other))}";

        Assert.Equal(Counted(query with { Brands = ["Northwind"] }), Shown("[value=Northwind]"));
        Assert.Equal(Counted(query with { Tags = ["sale"] }), Shown("[value=sale]"));
        Assert.Equal(Counted(query with { Category = Category.Garden }), Shown("[value=garden]"));
    }

    [Theory]
    [InlineData("max=abc", "Max price: It is not a number.")]
    [InlineData("product=999999", "Product: There is no such product.")]
    [InlineData("min=9&max=1", "Min price, Max price: The lowest price is above the highest.")]
    [InlineData("brand=%00", "It holds a NUL character.")]
    public async Task A_bad_value_shows_its_message_above_normal_results_and_the_API_refuses_it(string filter, string message)
    {
        var page = await shop.CreateClient().AskAsync(HttpMethod.Get, "/?" + filter);
        Assert.Contains(message, page["main .notice li"].TextContent);
        Assert.Equal(24, page.Texts(".notice ~ .products li").Count());
        Assert.Equal(400, (await shop.CreateClient().AskAsync(HttpMethod.Get, "/api/products?" + filter)).Status);
    }

    [Fact]
    public async Task A_page_past_the_end_becomes_the_last() => Assert.Equal("/?page=25", (await shop.CreateClient().OpenAsync("/", new ProductQuery { Page = 9_999 })).Address);

    [Fact]
    public async Task The_export_holds_a_table_s_rows_in_its_order_and_no_formula()
    {
        using var own = new Shop();
        await using var scope = own.Services.CreateAsyncScope();
        var products = scope.ServiceProvider.GetRequiredService<CatalogDb>().Products;
        var garden = products.Where(product => product.Category == Category.Garden && !product.InStock);
        var expected = (await garden.ToListAsync()).OrderByDescending(product => product.Cents).ThenBy(product => product.Added).ThenBy(product => product.Id).ToList();
        await products.Where(product => product.Id == expected[0].Id).ExecuteUpdateAsync(set => set.SetProperty(product => product.Name, "=1+1"));

        var page = await own.CreateClient().AskAsync(HttpMethod.Get, "/admin?soldOut.category=garden&soldOut.page=2&soldOut.sort=price-desc,added");
        var export = await own.CreateClient().AskAsync(HttpMethod.Get, page.Href("#sold-out .summary a")!);
        var lines = export.Body.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(("sold-out.csv", "Id,Name,Brand,Category,Price,InStock,Added"), (export.Response.Content.Headers.ContentDisposition?.FileName, lines[0]));
        Assert.Equal(expected.Select(product => $"{product.Id}"), lines[1..].Select(line => line.Split(',')[0]));
        Assert.StartsWith($"{expected[0].Id},\"'=1+1\",", lines[1]);
        Assert.EndsWith($",{expected[0].Added:O}", lines[1]);
    }

    [Fact]
    public async Task An_aborted_request_stops_its_query_and_spares_the_next()
    {
        await using var scope = shop.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<CatalogDb>();
        using var aborted = new CancellationTokenSource();
        await db.Database.OpenConnectionAsync();
        ((SqliteConnection)db.Database.GetDbConnection()).CreateFunction("abort_request", () =>
        {
            aborted.Cancel();
            return 1;
        });

        // It would never end by itself.
        var endless = db.Database.SqlQuery<int>($"WITH RECURSIVE n(i) AS (SELECT abort_request() UNION ALL SELECT i + 1 FROM n) SELECT count(*) AS Value FROM n");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => endless.ToListAsync(aborted.Token));
        Assert.Equal(600, db.Products.AsEnumerable().Count());
    }

    [Fact]
    public async Task A_database_with_the_first_release_s_schema_still_opens()
    {
        using var stored = new Shop();
        using (var connection = new SqliteConnection(stored.ConnectionString))
        {
            connection.Open();
            new SqliteCommand(File.ReadAllText(Repository.PathOf("tests/QueryHtmx.Hosted.Tests/Support/catalog-v1.sql")), connection).ExecuteNonQuery();
        }

        var page = await stored.CreateClient().AskAsync(HttpMethod.Get, "/?category=kitchen&product=1&tag=gift");
        Assert.Equal(("Stored Mug", "$12.50 In stock"), (page["dialog h2"].TextContent, page["dialog .price"].TextContent));
        Assert.Single(page.Texts(".products li"));
    }

    private static bool Matches(Product product, ProductQuery query) =>
        query.Search.Split(' ').All(word => $"{product.Name} {product.Brand}".Contains(word, StringComparison.OrdinalIgnoreCase))
        && (query.Category ?? product.Category) == product.Category
        && (query.Brands.Count == 0 || query.Brands.Contains(product.Brand))
        && (query.Tags.Count == 0 || product.Tags.Any(tag => query.Tags.Contains(tag.Name)))
        && !(product.Price < query.Min) && !(product.Price > query.Max) && !(product.Added < query.Since) && (product.InStock || !query.InStock);

    private async Task<List<Product>> AllAsync()
    {
        await using var scope = shop.Services.CreateAsyncScope();
        return await scope.ServiceProvider.GetRequiredService<CatalogDb>().Products.Include(product => product.Tags).ToListAsync();
    }

    public sealed class Shop : WebApplicationFactory<CatalogDb>
    {
        private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("catalog");

        public string ConnectionString => $"Data Source={Path.Combine(_folder.FullName, "catalog.db")};Pooling=False";

        public override async ValueTask DisposeAsync()
        {
            await base.DisposeAsync();
            _folder.Refresh();
            if (_folder.Exists)
            {
                _folder.Delete(recursive: true);
            }
        }

        protected override void ConfigureWebHost(IWebHostBuilder builder) =>
            builder.UseSetting("ConnectionStrings:Sqlite", ConnectionString).UseSetting("Catalog:Products", "600").ConfigureLogging(logging => logging.ClearProviders());
    }
}
