namespace QueryHtmx.Tests;

public class MistakeTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("no-id", "has no id. Give it one")]
    [InlineData("same-id", "have the id 'a'. Give each its own.")]
    [InlineData("unbound-property", "query-for=\"NotBound.Search\" is not a key of a bound model. Put [BindQuery]")]
    [InlineData("unbound-model", "query-for=\"NotBound\" is not a bound model. Put [BindQuery]")]
    [InlineData("not-a-key", "This page binds: Query.")]
    [InlineData("ambiguous", "could mean 'Orders' or 'Users'. Say which with query-for=")]
    [InlineData("clash", "Give one a prefix")]
    [InlineData("no-page", "[QueryModel(Page = ")]
    [InlineData("href", "has both 'href' and")]
    [InlineData("name", "has both 'name' and 'query-for'")]
    [InlineData("no-value", "Give it value=")]
    [InlineData("wrong-value", "'cheap', which is not a value of Query.Sort")]
    [InlineData("list-as-text", "QueryListStyle.Comma")]
    [InlineData("asp-items", "Remove 'asp-items' for an enum")]
    [InlineData("nothing-to-set", "Give it query-value, or use query-clear")]
    [InlineData("null-to-set", "Give it query-value, or use query-clear")]
    [InlineData("prefetched-handler", "Remove query-prefetch")]
    [InlineData("no-time", "Give it a positive one")]
    [InlineData("no-choices", "Give them with query-items")]
    public async Task A_mistake_in_a_page_says_how_to_mend_it(string name, string message)
    {
        var answer = await site.GetAsync("/mistakes/" + name);
        Assert.Equal(500, answer.Status);
        Assert.Contains(message, answer.Body);
    }

    [Theory]
    [InlineData("/design")]
    [InlineData("/api/count")]
    [InlineData("/api/lenient")]
    [InlineData("/plain")]
    public async Task A_missing_AddQueryHtmx_is_named(string url)
    {
        using var bare = site.WithWebHostBuilder(builder => builder.UseSetting("WithoutQueryHtmx", "true"));
        Assert.Contains("Call builder.Services.AddQueryHtmx() in Program.cs.", (await bare.CreateClient().AskAsync(HttpMethod.Get, url)).Body);
    }
}
