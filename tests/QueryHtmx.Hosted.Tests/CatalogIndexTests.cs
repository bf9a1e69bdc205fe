using System.Text.Json;
using Catalog.Shop;
using Microsoft.AspNetCore.Mvc.Testing;

namespace QueryHtmx.Tests;

/// <summary>The Catalog on OpenSearch, beside itself on the same database alone.</summary>
public sealed class CatalogIndexTests(CatalogTests.Shop shop) : IClassFixture<CatalogTests.Shop>
{
    [SkippableFact]
    public async Task It_shows_the_same_pages()
    {
        var (indexed, plain) = (Indexed().CreateClient(), shop.CreateClient());
        string[] addresses =
        [
            "/", "/?aisle=2&aisle=14&attr.colour=red&band=0&band=2500",
            "/?category=garden&inStock=true&tag=gift&page=2&size=5",
            "/?q=caf%C3%A9+lamp&sort=relevance", "/?min=20.501&max=99.95&since=2025-06-01&sort=newest",
            "/inventory?group=brand&sort=-price&page=3", "/inventory?match=any&where=name:has:amp&where=tags:gte:3",
        ];
        foreach (var address in addresses)
        {
            async Task<string> TextOfAsync(HttpClient client) =>
                address.StartsWith("/inventory", StringComparison.Ordinal)
                ? (await client.OpenAsync<InventoryQuery>(address)).Document.Body!.TextContent
                : (await client.OpenAsync<ProductQuery>(address)).Document.Body!.TextContent;
            Assert.Equal(await TextOfAsync(plain), await TextOfAsync(indexed));
        }
    }

    [SkippableTheory]
    [InlineData("pot", "pot", "teapot")]
    [InlineData("lanetrn", "lantern", "lanetrn")]
    public async Task A_search_finds_words_forgives_a_typo_and_exports_what_it_found(
        string search, string inSql, string butNot)
    {
        var (indexed, plain) = (Indexed().CreateClient(), shop.CreateClient());
        async Task<int> TotalAsync(HttpClient client, string text) =>
            JsonElement.Parse(await client.GetStringAsync($"/api/products?q={text}")).GetProperty("total").GetInt32();

        var expected = await TotalAsync(plain, inSql) - await TotalAsync(plain, butNot);
        Assert.NotEqual(0, expected);
        Assert.Equal(expected, await TotalAsync(indexed, search));

        var page = await indexed.OpenAsync<InventoryQuery>($"/inventory?q={search}");
        var fields = page.Document.QuerySelectorAll("#bulk [name=__RequestVerificationToken], [name='Selection.all']")
            .ToDictionary(field => field.GetAttribute("name")!, field => field.GetAttribute("value")!);
        using var form = new FormUrlEncodedContent(fields.Append(new("format", "Csv")));
        var file = await (await indexed.PostAsync($"/inventory?q={search}", form)).Content.ReadAsStringAsync();
        Assert.Equal((2, expected + 1), (fields.Count, file.TrimEnd().Split('\n').Length));
    }

    private WebApplicationFactory<Catalog.Data.CatalogDb> Indexed() =>
        shop.WithWebHostBuilder(host => host.UseSetting("ConnectionStrings:OpenSearch", TestServers.OpenSearch));
}
