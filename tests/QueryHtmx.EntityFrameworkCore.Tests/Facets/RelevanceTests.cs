using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace QueryHtmx.Tests;

public class RelevanceTests
{
    public static TheoryData<string> Stores => WareStore.Names;

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task The_closest_match_in_the_first_column_comes_first_on_every_page(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        string[] best = ["Lamp", "Lamp shade", "Floor lamp", "Clamp"];
        var lists = new[]
        {
            WareQuery.Bare.Search(query => query.Search, ware => ware.Name, ware => ware.Note),
            WareQuery.Bare.Search(
                query => query.Search, search => search.Folded(ware => ware.Folded).Text(ware => ware.Note)),
        };
        var expected = WareStore.All.Where(ware => best.Contains(ware.Name) || ware.Note?.Contains("lamp") == true)
            .OrderBy(ware => (uint)Array.IndexOf(best, ware.Name))
            .ThenBy(ware => ware.Note?.Contains("lamp") != true).ThenBy(ware => ware.Id);

        foreach (var list in lists)
        {
            var sorted = list.Sort(by => by.Relevance().Ascending(ware => ware.Id))
                .Cursor(query => query.After, _ => 20);
            List<int> found = [];
            for (WareQuery? at = new() { Search = "LAMP" }; at is not null && found.Count < 100;)
            {
                var page = await store.LoadAsync(sorted, at);
                found.AddRange(page.Items);
                at = page.NextPage;
            }

            Assert.Equal(expected.Select(ware => ware.Id), found);
            Assert.Equal(Enumerable.Range(1, 20), (await store.LoadAsync(sorted, new())).Items);
        }
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Codes_are_found_with_any_punctuation_and_a_minus_excludes_only_where_it_is_allowed(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        var codes = WareQuery.Bare.Search(
            query => query.Search, search => search.Code(ware => ware.Sku).Text(ware => ware.Note));
        async Task<IEnumerable<string?>> FindAsync(QueryList<WareQuery, Ware> list, string text) =>
            (
                await list.Sort(by => by.Relevance())
                    .LoadAsync(
                        store.Rows,
                        new() { Search = text },
                        ware => ware.Sku)).Items.Distinct().Order(StringComparer.Ordinal);

        Assert.Equal(["AB-1234", "ab 12.34"], await FindAsync(codes, "ab‑12/34"));
        Assert.Equal(["+47 (22) 55-01"], await FindAsync(codes, "47225501"));
        Assert.Equal(["+47 (22) 55-01"], await FindAsync(codes, "(22) 5501"));
        Assert.Equal(["X/9"], await FindAsync(codes, "/"));
        Assert.Equal(["X/9"], await FindAsync(codes, "-x9"));

        var results = await store.LoadAsync(WareQuery.List, new() { Search = "oak -\"floor lamp\" −bench" });
        Assert.Equal(
            WareStore.All.Where(ware => ware is { Note: "red oak", Name: not ("Floor lamp" or "Bench") })
                .Select(ware => ware.Id),
            results.Items);
    }

    [Theory]
    [InlineData("cafe", "Le CAFÉ <b>", "Le <mark>CAFÉ</mark> &lt;b&gt;")]
    [InlineData("cafe", "Cafe\u0301s", "<mark>Cafe\u0301</mark>s")]
    [InlineData("strasse", "Straße 1", "<mark>Straße</mark> 1")]
    [InlineData("as", "Maß", "M<mark>aß</mark>")]
    [InlineData("lam amp -shade", "Lamp shade, lamp", "<mark>Lamp</mark> shade, <mark>lamp</mark>")]
    [InlineData("\"red wine\"", "red  wine, red", "<mark>red  wine</mark>, red")]
    [InlineData("ab1234", "AB-1234/5", "<mark>AB-1234</mark>/5")]
    [InlineData("ate", "a teapot", "a teapot")]
    [InlineData("mark lt <", "<mark>", "<mark>&lt;mark</mark>&gt;")]
    [InlineData("محمد", "مُحَمَّد علي", "<mark>مُحَمَّد</mark> علي")]
    [InlineData("", "a & b", "a &amp; b")]
    [InlineData("x", null, "")]
    public async Task Matches_are_marked_and_text_stays_text(string search, string? text, string html)
    {
        await using var store = await WareStore.OpenAsync("Memory");
        Assert.Equal(html, HtmlOf((await store.LoadAsync(WareQuery.List, new() { Search = search })).Mark(text)));
    }

    [Fact]
    public async Task Each_name_in_any_script_is_marked_by_its_own_folded_words()
    {
        var list = SpecimenQuery.List.Search(query => query.Search, row => row.Name);
        foreach (var name in Specimens.Names)
        {
            var results = await list.LoadAsync(
                Store.All.AsQueryable(), new() { Search = QuerySearch.FoldV2(name) }, row => row.Id);
            var html = HtmlOf(results.Mark(name));
            Assert.Equal(name, System.Net.WebUtility.HtmlDecode(html.Replace("<mark>", "").Replace("</mark>", "")));
            Assert.DoesNotMatch(
                @"[\p{L}\p{N}]",
                System.Net.WebUtility.HtmlDecode(
                    System.Text.RegularExpressions.Regex.Replace(html, "<mark>.*?</mark>", "")));
        }
    }

    private static string HtmlOf(Microsoft.AspNetCore.Html.IHtmlContent content)
    {
        using var writer = new StringWriter();
        content.WriteTo(writer, HtmlEncoder.Create(UnicodeRanges.All));
        return writer.ToString();
    }
}
