using System.Collections.Immutable;

namespace QueryHtmx.Tests;

public class WithoutModelTests
{
    [Fact]
    public void One_key_is_read_set_and_removed()
    {
        var page = QueryKey.Create("page", 1);

        Assert.Equal(3, page.Read("/shop?page=3").Value);
        Assert.Equal("/shop?page=2&q=lamp#top", page.Set("/shop?q=lamp#top", 2));
        Assert.Equal("/shop?q=lamp", page.Remove("/shop?PAGE=3&q=lamp"));
        Assert.Equal((1, "page"), (page.Read("?page=x").Value, page.Read("?page=x").Issues[0].Key));
        Assert.Equal("/shop", page.Set("/shop?page=3", 1));
    }

    [Fact]
    public void A_key_may_be_a_list_nullable_or_have_a_codec()
    {
        Assert.Equal("?id=1,2", QueryKey.CreateList<int>("id", QueryListStyle.Comma).Set("?id[]=9", [1, 2]));
        Assert.Null(QueryKey.Create<decimal?>("max", 5).Read("?max=").Value);
        Assert.Equal("?sort=price-asc", QueryKey.Create("sort", CaseSort.Name, QueryCodecs.ForEnum<CaseSort>()).Set("", CaseSort.PriceAsc));
        Assert.Contains("QueryCodecs.ForEnum", Assert.Throws<NotSupportedException>(() => QueryKey.Create("sort", CaseSort.Name)).Message);
    }

    [Theory]
    [InlineData("started", "?s=wip")]
    [InlineData("Closed", "?s=done")]
    [InlineData("http error", "?s=http-error")]
    public void An_enum_key_is_spelled_as_in_a_model(string text, string tidy)
    {
        var key = QueryKey.Create("s", Status.Open, QueryCodecs.ForEnum<Status>());
        Assert.Equal(tidy, key.Set("", key.Read("?s=" + text).GetValueOrThrow()));
    }

    [Fact]
    public void All_pairs_are_there_as_text()
    {
        var pairs = QueryPairs.Read("/shop?tag=a&q=red+shoes&tag=b");

        Assert.Equal("red shoes", pairs.Get("q"));
        Assert.Equal(["a", "b"], pairs.GetAll("tag"));
        Assert.Equal("?tag=c&q=red+shoes", pairs.With("tag", "c").ToQueryString());
        Assert.Null(pairs.Get("other"));
        Assert.Equal("/x?q=red+shoes#y", pairs.With("TAG").ToUrl("/x?old=1#y"));
    }

    [Fact]
    public void States_are_compared_reset_and_toggled()
    {
        var query = new CaseQuery { Search = "lamp", Tags = ["sale"] };

        var next = query with { Tags = query.Tags.Toggle("gift"), Page = 2 };

        Assert.Equal(["tag", "page"], next.ChangedKeys(query));
        Assert.Equal("?page=2&q=lamp", next.Reset(nameof(next.Tags)).ToQueryString());
        Assert.Equal(["gift"], next.Tags.Toggle("sale"));
        Assert.Equal("", next.Reset("q").Search);
        Assert.Contains("Search, Tags", Assert.Throws<ArgumentException>(() => next.Reset("nothing")).Message);
    }

    [Fact]
    public void Resetting_a_nested_model_resets_all_of_its_keys() =>
        Assert.Equal("?whole=1", TypesQuery.Read("?price.min=1&price.max=2&whole=1").Value.Reset(nameof(TypesQuery.Price)).ToQueryString());

    [Fact]
    public void Toggle_gives_each_collection_type_back()
    {
        var shapes = new ShapesQuery();
        var toggled = shapes with
        {
            Array = shapes.Array.Toggle("a"),
            List = shapes.List.Toggle(1),
            Fixed = shapes.Fixed.Toggle(Status.Open),
            Days = shapes.Days.Toggle(default).Toggle(default),
            Names = shapes.Names.Toggle("n"),
            Numbers = ImmutableHashSet.Create(1, 2).Toggle(1),
        };
        Assert.Equal(("?array=a&fixed=open&list=1&names=n&numbers=2", ""), (toggled.ToQueryString(), shapes.ToQueryString()));
    }
}
