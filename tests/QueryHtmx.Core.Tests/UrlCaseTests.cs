using System.Globalization;

namespace QueryHtmx.Tests;

public class UrlCaseTests
{
    public static TheoryData<string, string, string> Cases()
    {
        var cases = new TheoryData<string, string, string>();
        foreach (var row in File.ReadLines(Repository.PathOf("tests/QueryHtmx.Core.Tests/url-cases.tsv")).Where(line => line[0] != '#'))
        {
            var cells = Array.ConvertAll(row.Split('\t'), cell => cell == "-" ? "" : cell);
            cases.Add(cells[0], cells[1], cells[2]);
        }

        return cases;
    }

    [Theory, MemberData(nameof(Cases))]
    public void Each_case_holds_in_any_culture(string url, string tidy, string issues)
    {
        foreach (var culture in new[] { "en-US", "de-DE", "tr-TR", "ar-SA", "th-TH", "sv-SE" })
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
            Reading.Expect<CaseQuery>(url, tidy, issues);
        }
    }

    [Theory]
    [InlineData(null, "")]
    [InlineData("/shop", "")]
    [InlineData("https://shop.example/a=b", "")]
    [InlineData("https://shop.example/a?q=x&page=2#q=y", "?page=2&q=x")]
    [InlineData("shop?q=x", "?q=x")]
    [InlineData("q=why?", "?q=why%3F")]
    [InlineData("q=a/b?c", "?q=a/b%3Fc")]
    [InlineData("?&&q=a=b&", "?q=a%3Db")]
    [InlineData("?%71=x", "?q=x")]
    [InlineData("?q=%E2%82", "?q=%EF%BF%BD")]
    [InlineData("?q=+x+", "?q=+x+")]
    public void A_query_is_found_in_whatever_is_given(string? url, string tidy) => Reading.Expect<CaseQuery>(url!, tidy);

    [Fact]
    public void An_issue_names_the_key_the_text_and_the_cause()
    {
        var issue = Assert.Single(CaseQuery.Read("?MIN=a+b").Issues);
        Assert.Equal(("min", "a b", "Cannot use \"a b\" for min. It is not a number.", "It is not a number."), (issue.Key, issue.Value, issue.Message, issue.Reason));
    }

    [Theory]
    [InlineData("/shop?ref=mail#top", "/shop?q=lamp&ref=mail#top")]
    [InlineData("/shop?Q=old&tag[]=x&PAGE=3&b=1&a=2&b=0", "/shop?q=lamp&b=1&a=2&b=0")]
    [InlineData("/shop?handler=X&__Invariant=min&__RequestVerificationToken=t", "/shop?q=lamp")]
    [InlineData("https://shop.example?x=%3Cb%3E é", "https://shop.example?q=lamp&x=%3Cb%3E+%C3%A9")]
    [InlineData("", "?q=lamp")]
    public void ToUrl_keeps_foreign_keys_and_the_fragment(string url, string expected) => Assert.Equal(expected, new CaseQuery { Search = "lamp" }.ToUrl(url));

    [Fact]
    public void Reading_and_writing_allocate_only_the_model_its_values_and_the_string()
    {
        const string Query = "?active=false&from=2024-03-04&id=1,2,3&inStock=true&min=12.5&page=2&q=red+shoes&size=48&sort=price-asc&tag=a&tag=b";
        var model = CaseQuery.Read(Query).Value;
        Assert.Equal(
            Allocated(() => model with { Search = new('x', 9), Tags = new[] { new string('a', 1), new string('b', 1) }, Ids = new int[3] }),
            Allocated(() => CaseQuery.Read(Query).Value));
        Assert.Equal(Allocated(() => new string('x', Query.Length)), Allocated(model.ToQueryString));
    }

    private static long Allocated(Func<object> work)
    {
        work();
        var before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(work());
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
