using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

/// <summary>MVC's cache and distributed-cache tag helpers. The last segment of the path is their key.</summary>
public partial class FragmentCacheTests(Site site) : IClassFixture<Site>
{
    private static readonly Visit[] Visits =
    [
        new("load", "", "?page=3&q=first&ref=secret"),
        new("load", "", "?page=3&q=second"),
        new("load", "", "?lang=fr"),
        new("link", "?q=first&ref=secret", "?page=2&q=first&ref=secret"),
        new("edit", "?page=3", "?page=3&q=second"),
    ];

    public static TheoryData<string> Places =>
        ["around-link", "around-control", "beside", "switched-off", "in-region", "distributed", "nested", "url", "elsewhere", "by-query"];

    [Theory, MemberData(nameof(Places))]
    public async Task Whoever_came_first_a_visitor_gets_what_an_empty_cache_gives(string place)
    {
        foreach (var (first, second) in Visits.SelectMany(first => Visits.Select(second => (first, second))))
        {
            var (shared, own) = (NewPage(place), NewPage(place));
            await first.AtAsync(site, shared);
            var (actual, expected) = (await second.AtAsync(site, shared), await second.AtAsync(site, own));
            Assert.Equal(Comparable(expected, own), Comparable(actual, shared));
            Assert.Equal(200, actual.Status);
            Assert.DoesNotContain("query-stamp", actual.Body);
        }
    }

    [Theory]
    [InlineData("beside", "?q=a", "?q=b")]
    [InlineData("in-region", "?q=a", "?q=a")]
    [InlineData("distributed", "?q=a", "?q=a")]
    [InlineData("nested", "?q=a", "?q=a")]
    [InlineData("url", "?q=a", "?q=a")]
    [InlineData("elsewhere", "?q=a", "?q=b&ref=r")]
    [InlineData("by-query", "?q=a", "?q=a&ref=r")]
    public async Task A_copy_is_used_wherever_it_is_right(string place, string first, string second)
    {
        var page = NewPage(place);
        await site.GetAsync(page + first);
        Assert.Equal("1", (await site.GetAsync(page + second))["[data-run]"].GetAttribute("data-run"));
    }

    [Fact]
    public async Task An_outer_cache_that_took_its_copy_from_an_inner_one_is_checked_too()
    {
        var page = NewPage("nested");
        await site.GetAsync(page + "?ref=secret");
        await site.GetAsync(page + "?q=&ref=secret", ("HX-Request", "true"));
        Assert.DoesNotContain("secret", (await site.GetAsync(page)).Body);
    }

    [Theory]
    [InlineData("around-region", "Put the &lt;cache&gt; inside the region")]
    [InlineData("around-form", "Put the &lt;cache&gt; inside the query form")]
    [InlineData("in-attribute", "Make it in a code block")]
    public async Task What_cannot_be_cached_throws_from_the_first_load_on(string place, string mend)
    {
        var page = NewPage(place);
        Answer[] answers = [await site.GetAsync(page), await site.StepAsync("link", page, page + "?page=2"), await site.GetAsync(page)];
        Assert.All(answers, answer => Assert.Equal(500, answer.Status));
        Assert.Contains(System.Net.WebUtility.HtmlDecode(mend), answers[0].Body);
    }

    [Fact]
    public async Task A_cache_that_can_never_be_used_is_named_in_the_log()
    {
        await site.GetAsync(NewPage("around-control"));
        Assert.Contains(site.Log, line => line.Contains("Fragments.cshtml saves nothing, since it holds a <input>"));
    }

    private static string NewPage(string place) => $"/fragments/{place}/{Guid.NewGuid():N}";

    private static string Comparable(Answer answer, string page) => Run().Replace(answer.History + answer.Body, "").Replace(page, "");

    [GeneratedRegex("data-run=\"[0-9]+\"")]
    private static partial Regex Run();

    private sealed record Visit(string Kind, string From, string To)
    {
        public Task<Answer> AtAsync(Site site, string page) =>
            Kind == "load" ? site.GetAsync(page + To) : site.StepAsync(Kind, page + From, page + To, "set=q");
    }
}
