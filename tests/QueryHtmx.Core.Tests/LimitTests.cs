namespace QueryHtmx.Tests;

public class LimitTests
{
    [Fact]
    public void A_query_that_is_too_long_or_has_too_many_pairs_is_refused_whole_without_being_copied()
    {
        foreach (var (url, limit) in new[] { ("?q=" + new string('x', 5_000_000), "65536 characters"), ("?q=x" + Repeat("&a=1", 2_048), "2048 pairs") })
        {
            CaseQuery.Read(url);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var read = CaseQuery.Read(url);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000);
            Assert.Equal(("", ""), (read.Value.ToQueryString(), Assert.Single(read.Issues).Key));
            Assert.Contains(limit, read.Issues[0].Message);
        }
    }

    [Fact]
    public void A_list_at_the_limit_is_read_whole() => Assert.Equal(1_024, CaseQuery.Read("?" + Repeat("tag=x&", 1_024)).Value.Tags.Count);

    [Theory]
    [InlineData("comma=", "x,", 1_025, "1024 items")]
    [InlineData("", "array=x&", 1_025, "1024 items")]
    [InlineData("array[10000]=x", "", 0, "limit of 9999")]
    [InlineData("array[99999999999999999999]=x", "", 0, "limit of 9999")]
    [InlineData("order[2000000000].by=x", "", 0, "limit of 9999")]
    [InlineData("json=", "[", 5_000, "32 levels")]
    public void Past_a_limit_of_one_key_only_that_key_is_lost(string start, string repeated, int times, string limit)
    {
        var read = ShapesQuery.Read($"?box.label=kept&{start}{Repeat(repeated, times)}");
        Assert.Equal("?box.label=kept", read.Value.ToQueryString());
        Assert.Contains(limit, Assert.Single(read.Issues).Message);
        Assert.InRange(read.Issues[0].Message.Length, 0, 200);
    }

    [Fact]
    public void A_decompression_bomb_is_refused_with_bounded_memory()
    {
        var bomb = new CodecsQuery { Lz = new string('a', 3_000_000) }.ToQueryString();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var read = CodecsQuery.Read(bomb);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_500_000);
        Assert.Contains("262144 characters", Assert.Single(read.Issues).Message);
    }

    [Fact]
    public void Limits_can_be_changed()
    {
        var options = new QueryOptions { Limits = new() { MaxItems = 1, MaxIndex = 1, MaxJsonDepth = 1, MaxDecompressedLength = 4 } };
        Assert.Equal(["array", "list", "order", "attr"], ShapesQuery.Read("?array=a&array=b&list[2]=1&order.0=true&order.1=true&attr.a=1&attr.b=2", options: options).Issues.Select(issue => issue.Key));
        Assert.Equal(["any", "lz"], CodecsQuery.Read("?any=[[]]&lz=BYUwNmD2Q", options: options).Issues.Select(issue => issue.Key));
        Assert.True(CaseQuery.Read("?q=" + new string('x', 100_000), options: new() { Limits = new() { MaxLength = 200_000 } }).IsValid);
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
}
