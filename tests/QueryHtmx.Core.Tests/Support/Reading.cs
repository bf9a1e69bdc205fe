namespace QueryHtmx.Tests;

internal static class Reading
{
    /// <summary>Asserts a URL's tidy form and the keys that have an issue, and that the tidy form is a fixed point.</summary>
    public static void Expect<T>(string url, string tidy, string keysWithIssues = "")
        where T : class, IQueryModel<T>
    {
        var read = T.Read(url, null);
        Assert.Equal((tidy, keysWithIssues), (read.Value.ToQueryString(), string.Join(',', read.Issues.Select(issue => issue.Key).Distinct())));
        Assert.All(read.Issues, issue => Assert.Contains(issue.Key, issue.Message));
        Assert.Equal(tidy, T.Read(tidy, null).Value.ToQueryString());
    }
}
