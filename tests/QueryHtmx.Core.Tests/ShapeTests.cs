namespace QueryHtmx.Tests;

public partial class ShapeTests
{
    [Theory]
    [InlineData("?array=b&array=&array=a,c", "?array=b&array=a,c", "")]
    [InlineData("?array[1]=b&array[]=c&array[0]=a", "?array=a&array=b&array=c", "")]
    [InlineData("?array=[%22a%22]", "?array=%5B%22a%22%5D", "")]
    [InlineData("?list=1,2&list=[3,%224%22]", "?list=1&list=2&list=3&list=4", "")]
    [InlineData("?list=100,200&list=7", "?list=7", "list")]
    [InlineData("?list=[1,2", "", "list")]
    [InlineData("?fixed=open,done&fixed=x", "?fixed=open&fixed=done", "fixed")]
    [InlineData("?days=March+4,+2024", "?days=2024-03-04", "")]
    [InlineData("?names=b&names=B&names=a&names=b", "?names=B&names=a&names=b", "")]
    [InlineData("?numbers=10&numbers=9&numbers=09", "?numbers=9&numbers=10", "")]
    [InlineData("?comma=a,,b&comma=c", "?comma=a,b,c", "")]
    [InlineData("?dotted=a%252Eb.c,d", "?dotted=a%252Eb.c,d", "")]
    [InlineData("?spaced=a+b%2520c", "?spaced=a+b%2520c", "")]
    [InlineData("?json=[%22a%22,+%22b%22]&json=c", "?json=%5B%22a%22,%22b%22,%22c%22%5D", "")]
    [InlineData("?json=[[1]]", "", "json")]
    [InlineData("?amounts=[1.50,%222,5%22,null,true]", "?amounts=%5B1.5,2.5%5D", "amounts")]
    [InlineData("?maybe=", "", "")]
    [InlineData("?box.width=3&BOX[Label]=x", "?box.label=x", "")]
    [InlineData("?point.x=5&point.y=2", "?point.y=2", "")]
    [InlineData("?optional.width=2", "?optional.width=2", "")]
    [InlineData("?optional.width=&optional.label=", "", "")]
    [InlineData("?optional.width=x", "", "optional.width")]
    [InlineData("?optional.width=1", "?optional=true", "")]
    [InlineData("?order.0.desc=false&order.1.by=a", "?order.0=true&order.1.by=a", "")]
    [InlineData("?optional=true", "?optional=true", "")]
    [InlineData("?optional=5", "", "optional")]
    [InlineData("?given=", "?given=", "")]
    [InlineData("?given.label=", "?given.label=", "")]
    [InlineData("?order[7][by]=b&order[2].by=a&order.2.desc=1", "?order.0.by=a&order.0.desc=true&order.1.by=b", "")]
    [InlineData("?order.0=true&order.1.by=a&order.1.desc=x", "?order.0=true&order.1.by=a", "order.1.desc")]
    [InlineData("?attr[size]=L&attr.Color=red&attr.a[b].c=d&attr.none=", "?attr.Color=red&attr.a%5Bb%5D.c=d&attr.size=L", "")]
    [InlineData("?counts=", "?counts=", "")]
    [InlineData("?counts.b=0&counts.c=x", "?counts.b=0", "counts.c")]
    [InlineData("?counts.c=x", "", "counts.c")]
    [InlineData("?facet.color=red&facet.size=L&facet[color]=blue", "?facet.color=red&facet.color=blue&facet.size=L", "")]
    public void Each_shape_reads_and_writes(string url, string tidy, string issues) => Reading.Expect<ShapesQuery>(url, tidy, issues);

    [Theory]
    [InlineData("a%2Cb")]
    [InlineData("a.b")]
    [InlineData("a%252Cb,%2E %20")]
    [InlineData("%,%.")]
    [InlineData("[\"x\"]")]
    [InlineData(" ")]
    public void Every_item_survives_every_style(string item)
    {
        string[] items = [item, item];
        var read = ShapesQuery.Read(new ShapesQuery { Array = items, Comma = items, Dotted = items, Spaced = items, Json = items }.ToQueryString()).Value;
        Assert.All([read.Array, read.Comma, read.Dotted, read.Spaced, read.Json], list => Assert.Equal(items, list));
    }

    [Fact]
    public void Changing_a_list_that_was_read_does_not_change_the_defaults()
    {
        var first = ShapesQuery.Read("").Value;
        first.List.Add(1);
        first.Counts.Clear();
        Assert.Equal(("?counts=&list=1", ""), (first.ToQueryString(), ShapesQuery.Read("").Value.ToQueryString()));
    }

    [Fact]
    public void A_key_that_a_group_does_not_know_is_foreign() =>
        Assert.Equal("?order.x=1&optional.other=2", new ShapesQuery().ToUrl("?order.x=1&optional.other=2&optional.width=3&attr.a=b"));

    [Fact]
    public void A_derived_model_has_its_base_s_keys_through_any_reference()
    {
        Paged derived = Derived.Read("?page=2&q=x&width=4").Value;
        Assert.Equal("?page=2&q=x&width=4", derived.ToQueryString());
        Assert.Equal("?page=2", Paged.Read("?page=2&q=x").Value.ToQueryString());
    }

    [Fact]
    public void A_positional_record_takes_its_defaults_and_attributes_from_its_parameters()
    {
        var read = Positional.Read("?n=3").Value;
        Assert.Equal(("", 3, 1.5m, Status.Closed, 0, 1), (read.Text, read.Count, read.Amount, read.Status, read.Tags.Count, read.Box.Width));
    }

    [Fact]
    public void A_plain_class_keeps_what_is_ignored_and_may_have_a_property_named_Read()
    {
        var read = ReadAs<Plain>("?id=7&read=1&secret=x&twice=1", new Plain(0) { Secret = "mine" });
        Assert.Equal(("?id=7&read=true", "mine", 14), (read.ToQueryString(), read.Secret, read.Twice));
    }

    private static T ReadAs<T>(string url, T defaults)
        where T : class, IQueryModel<T> => T.Read(url, defaults).Value;

    [QueryModel]
    public partial record Paged
    {
        public int Page { get; init; } = 1;
    }

    [QueryModel]
    public sealed partial record Derived : Paged
    {
        [Query("q")] public string Search { get; init; } = "";
        [Query("")] public Box Composed { get; init; } = null!;
    }

    [QueryModel]
    public sealed partial record Positional(string Text, IReadOnlyList<string> Tags, Box Box, [property: Query("n")] int Count = 1, decimal Amount = 1.5m, Status? Status = Status.Closed);

    [QueryModel]
    private sealed partial class Plain(int id)
    {
        public int Id { get; } = id;
        public bool Read { get; set; }
        [Query(Ignore = true)] public string? Secret { get; set; }
        public int Twice => Id * 2;
    }
}
