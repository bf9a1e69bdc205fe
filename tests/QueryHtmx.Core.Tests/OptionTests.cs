namespace QueryHtmx.Tests;

public partial class OptionTests
{
    [Theory]
    [InlineData("", "?size=24")]
    [InlineData("?q=+red++shoes+", "?q=red++shoes&size=24")]
    [InlineData("?q=+++", "?size=24")]
    [InlineData("?lang=EN", "?size=24")]
    [InlineData("?search=old", "?q=old&size=24")]
    [InlineData("?search=old&q=new&s=older", "?q=new&size=24")]
    [InlineData("?cost.min=5", "?price.min=5&size=24")]
    public void Options_of_a_key_apply(string url, string tidy) => Reading.Expect<Keyed>(url, tidy);

    [Fact]
    public void A_former_key_is_never_carried_along() => Assert.Equal("/?size=24", new Keyed().ToUrl("/?search=old"));

    [Fact]
    public void A_model_can_have_a_prefix_keep_its_defaults_and_keep_its_order() => Reading.Expect<Ordered>("?F[a]=2&z=9", "?f.z=1&f.a=2");

    [Fact]
    public void Defaults_and_a_prefix_can_be_given_at_run_time()
    {
        var (defaults, options) = (new CaseQuery { Size = 48, Search = "x" }, new QueryOptions { Prefix = "users" });
        var read = CaseQuery.Read("?users.q=&users.page=2&page=9", defaults, options).Value;
        Assert.Equal((48, "", 2), (read.Size, read.Search, read.Page));
        Assert.Equal("/?users.page=2&users.q=&page=9", read.ToUrl("/?page=9&users.size=1", defaults, options));
    }

    [Fact]
    public void Unknown_keys_can_be_dropped_or_only_some_allowed()
    {
        const string Url = "/?UTM_source=a&ref=b&referer=c#top";
        Assert.Equal(("/#top", "/?UTM_source=a&ref=b#top"), (new Dropping().ToUrl(Url), new Allowing().ToUrl(Url)));
    }

    [QueryModel]
    public sealed partial record Keyed
    {
        [Query("q", Trim = true, FormerNames = ["search", "s"])] public string Search { get; init; } = "";
        [Query(KeepDefault = true)] public int Size { get; init; } = 24;
        [Query(Comparer = typeof(IgnoringCase))] public string Lang { get; init; } = "en";
        [Query(FormerNames = ["cost"])] public QueryRange<int> Price { get; init; }
    }

    [QueryModel(Prefix = "f", KeepDefaults = true, DeclarationOrder = true)]
    public sealed partial record Ordered(int Z = 1, int A = 0, string Empty = "");

    [QueryModel(DropUnknownKeys = true)]
    public sealed partial record Dropping(int Page = 1);

    [QueryModel(AllowedUnknownKeys = ["utm_*", "ref"])]
    public sealed partial record Allowing(int Page = 1);

    private sealed class IgnoringCase : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) => StringComparer.OrdinalIgnoreCase.Equals(x, y);

        public int GetHashCode(string obj) => StringComparer.OrdinalIgnoreCase.GetHashCode(obj);
    }
}
