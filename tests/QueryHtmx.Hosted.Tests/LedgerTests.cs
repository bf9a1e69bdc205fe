using Microsoft.AspNetCore.Hosting;

namespace QueryHtmx.Tests;

/// <summary>Chips, labels and the script's element, on the ledger fixture.</summary>
public class LedgerTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Each_entry_of_a_dictionary_has_a_chip_that_removes_only_itself()
    {
        var page = await site.GetAsync("/ledger?attr.colour=red&attr.colour=blue&attr.size=10");
        Assert.Equal(["colour: red", "colour: blue", "size: 10"], page.Texts("#results li"));
        Assert.Equal("/ledger?attr.colour=blue&attr.size=10", page.Href("#results li a"));
        Assert.Equal("/ledger", (await site.GetAsync("/ledger?attr.size=10")).Href("#results li a"));
    }

    [Fact]
    public async Task A_thousand_chips_are_cut_off_and_counted()
    {
        var page = await site.GetAsync("/ledger?" + string.Join('&', Enumerable.Range(1, 1000).Select(number => $"brand={number}")));
        Assert.Equal((51, "and 950 more"), (page.Texts("#results li").Count(), page.Texts("#results li").Last()));
    }

    [Theory]
    [InlineData("brand=a&brand=b", "Brands: a", "Brands: b")]
    [InlineData("brand=a&brand=b&brand=c", "Brands: a", "Brands: b", "+1")]
    [InlineData("brand=a&brand=b&q=+%20", "Brands: a", "Brands: b")]
    public async Task Only_chips_beyond_the_author_s_limit_are_counted(string query, params string[] items) =>
        Assert.Equal(items, (await site.GetAsync("/parts?" + query)).Texts("#limited li"));

    [Theory]
    [InlineData("q=++%20")]
    [InlineData("q=%C2%A0%E3%80%80")]
    public async Task Text_of_only_spaces_has_no_chip_though_its_key_is_not_trimmed(string query)
    {
        var page = await site.GetAsync("/ledger?" + query);
        Assert.Empty(page.Texts("#results li"));
        Assert.True(page["#results ul"].HasAttribute("hidden"));
    }

    [Theory]
    [InlineData("brand=%20")]
    [InlineData("attr.colour=%20")]
    public async Task An_item_of_only_spaces_is_shown_in_quotes(string query) =>
        Assert.EndsWith(": “ ”", Assert.Single((await site.GetAsync("/ledger?" + query)).Texts("#results li")));

    [Fact]
    public async Task An_option_s_label_is_isolated_from_its_count_only_where_directions_mix() =>
        Assert.Equal(["Any", "\u2068שלום\u2069 (12)", "Acme (3)"], (await site.GetAsync("/ledger")).Texts("option"));

    [Fact]
    public async Task A_control_s_own_request_and_hx_action_carry_the_state()
    {
        var page = await site.GetAsync("/ledger?q=a");
        Assert.Equal("name=word hx-get=/ledger?q=a&handler=Look", page.Attributes("#lookup", "name hx-get data-query-control"));
        Assert.Equal("hx-action=/ledger?q=a&handler=Look", page.Attributes("#acting", "hx-action"));
    }

    [Fact]
    public async Task The_script_has_its_fingerprinted_route()
    {
        var url = (await site.GetAsync("/base/ledger"))["script[data-timeout]"].GetAttribute("src")!;
        Assert.Matches(@"^/base/_content/QueryHtmx/query-htmx\.\w+\.js$", url);

        // Only published output is cached, since a file may change while the app runs from its sources.
        Assert.Equal(200, (await site.GetAsync(url)).Status);
    }

    [Fact]
    public async Task Instances_of_one_deployment_agree_on_its_stamp_and_a_new_stylesheet_changes_it()
    {
        var folder = Directory.CreateTempSubdirectory("webroot");
        async Task<string> StampWithAsync(string css)
        {
            await File.WriteAllTextAsync(Path.Combine(folder.FullName, "theme.css"), css);
            await using var app = site.WithWebHostBuilder(builder => builder.UseWebRoot(folder.FullName));
            return (await app.Visitor().LoadAsync("/ledger")).Body.Split("\"build\":")[1].Split(',')[0];
        }

        string[] stamps = [await StampWithAsync("a {}"), await StampWithAsync("a {}"), await StampWithAsync("b {}")];
        folder.Delete(recursive: true);

        Assert.Equal(stamps[0], stamps[1]);
        Assert.NotEqual(stamps[0], stamps[2]);
    }
}
