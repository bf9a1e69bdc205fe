using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

/// <summary>Values and definitions at the edge of what is allowed.</summary>
public partial class ExtremeTests
{
    private static readonly QueryList<ItemQuery, Item> Bare = QueryList.For<ItemQuery, Item>(item => item.Id)
        .Page(query => query.Page, query => query.Size);
    private static readonly IQueryable<Item> Rows = Naive.Rows(new(1), 20).AsQueryable();

    [Fact]
    public async Task Arithmetic_that_overflows_is_an_issue_of_its_own_key()
    {
        (QueryList<ItemQuery, Item> List, string Key)[] lists =
        [
            (Bare.AtLeast(query => query.Dollars * 100, item => item.Cents), "dollars"),
            (Bare.When(query => query.InStock, (query, item) => item.Cents >= query.Dollars * 100), "dollars"),
            (Bare.When(query => query.Dollars * 100 > 5, item => item.InStock), "dollars"),
            (Bare.Days(query => new(Max: query.Days.Max?.AddDays(1)), item => item.Made), "days.max"),
        ];
        var read = ItemQuery.Read("?search=kept&dollars=1e27&days.max=9999-12-31&inStock=true");
        foreach (var (list, key) in lists)
        {
            var results = await list.LoadAsync(Rows, read.GetValueOrThrow(), item => item.Id);
            Assert.Equal(
                (0, key, "It is too large or too small."),
                (results.Total, Assert.Single(results.Issues).Key, results.Issues[0].Reason));

            var validated = await read.ValidateAsync(list);
            Assert.Equal(
                (key, "kept", true),
                (Assert.Single(validated.Issues).Key, validated.Value.Search, validated.Value.InStock));
        }
    }

    [Fact]
    public async Task Arithmetic_that_the_state_guards_is_no_issue_and_one_that_always_fails_is_the_developer_s()
    {
        var guarded = Bare.When(
            _ => true, (query, item) => query.NameLength == 0 || item.Cents > 100 / query.NameLength);
        Assert.Equal(20, (await guarded.LoadAsync(Rows, new() { NameLength = 0 }, item => item.Id)).Total);

        var broken = Bare.AtLeast(query => (long?)(100 / query.Ids.Count), item => item.Cents);
        Assert.Throws<DivideByZeroException>(() => broken.Apply(Rows, new() { InStock = true }));
    }

    [SkippableTheory, MemberData(nameof(Database.Providers), MemberType = typeof(Database))]
    public async Task All_of_takes_a_hundred_items_and_refuses_more(string provider)
    {
        var item = new Item { Id = 1 };
        item.Tags.AddRange(Enumerable.Range(0, 101).Select(number => new Tag { Name = $"t{number}" }));
        await using var database = await Database.CreateAsync(provider, [item]);
        var list = Bare.AllOf(query => query.AllTags, row => row.Tags.Select(tag => tag.Name));
        var names = item.Tags.ConvertAll(tag => tag.Name);

        Assert.Equal(1, (await list.LoadAsync(database.Items, new() { AllTags = names[..100] }, row => row.Id)).Total);
        Assert.Empty(list.Apply(database.Items, new() { AllTags = [.. names[..99], "absent"] }));
        Assert.Equal(
            "allTags",
            Assert.Single((await list.LoadAsync(database.Items, new() { AllTags = names }, row => row.Id)).Issues).Key);
    }

    [SkippableTheory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    public async Task Infinity_serves_in_a_cursor_and_a_cached_count(string provider)
    {
        double[] scores = [double.NegativeInfinity, 0, double.PositiveInfinity, double.PositiveInfinity];
        await using var database = await Database.CreateAsync(
            provider, scores.Select((score, index) => new Item { Id = index + 1, Score = score }));
        var cache = new ServiceCollection()
            .AddHybridCache().Services.BuildServiceProvider().GetRequiredService<HybridCache>();
        var list = QueryList.For<SpecimenQuery, Item>(item => item.Id)
            .Facet(query => query.Doubles, item => item.Score)
            .AtMost(_ => (double?)double.PositiveInfinity, item => item.Score)
            .Sort(by => by.Ascending(item => item.Score))
            .Cursor(query => query.After, _ => 1);

        var query = new SpecimenQuery();
        foreach (var score in scores)
        {
            var results = await list.LoadAsync(database.Items, query, item => item.Score, cache);
            Assert.Equal(
                (score, new(double.PositiveInfinity, Count: 2)),
                (Assert.Single(results.Items), results.ChoicesOf(q => q.Doubles)[^1]));
            query = results.NextPage!;
        }
    }

    [Theory]
    [InlineData("ж", 2)]
    [InlineData("😀", 4)]
    public async Task A_cursor_is_near_the_size_of_its_text(string letter, int bytes)
    {
        Item[] rows =
        [
            new() { Id = 1, Name = string.Concat(Enumerable.Repeat(letter, 250)) }, new() { Id = 2, Name = "😎\"\\\n" },
            new() { Id = 3, Name = "😎z" },
        ];
        var list = Bare.Sort(by => by.Ascending(item => item.Name)).Cursor(query => query.After, _ => 1);
        var second = (await list.LoadAsync(rows.AsQueryable(), new(), item => item.Id)).NextPage!;
        var third = (await list.LoadAsync(rows.AsQueryable(), second, item => item.Id)).NextPage!;

        Assert.InRange(second.After!.Length, 0, (250 * bytes * 4 / 3) + 30);
        Assert.Equal([3], (await list.LoadAsync(rows.AsQueryable(), third, item => item.Id)).Items);
    }

    /// <summary>Release 1.1.0 wrote these, the last for a German visitor.</summary>
    [Theory]
    [InlineData("Name False,Id False", """[false,"\u0436",1]""", 2)]
    [InlineData("Score False,Id False", "[false,3.7,1]", 2)]
    [InlineData("(row.Score * 1,5) False,Id False", "[false,5.550000000000001,1]", 2)]
    public async Task A_cursor_of_the_earlier_release_still_reads(string order, string json, int next)
    {
        using var culture = new Culture("de");
        Item[] rows = [new() { Id = 1, Name = "ж", Score = 3.7 }, new() { Id = 2, Name = "я", Score = 3.9 }];
        var list = Bare.Cursor(query => query.After, _ => 1).Sort(by => order[0] switch
        {
            'N' => by.Ascending(item => item.Name),
            'S' => by.Ascending(item => (int)item.Score),
            _ => by.Ascending(item => item.Score * 1.5),
        });

        var results = await list.LoadAsync(
            rows.AsQueryable(), new() { After = CursorOf(order, json) }, item => item.Id);
        Assert.Equal((next, 0), (Assert.Single(results.Items), results.Issues.Count));
    }

    [SkippableTheory]
    [InlineData("SQLite", "[false,\"a\",[\"x\"],1]")]
    [InlineData("SQLite", "[false,7,[7],1]")]
    [InlineData("SQLite", "[false,\"a\",[],1]")]
    [InlineData("SQLite", "[false,\"a\",[7],1.5e300]")]
    [InlineData("SQLite", "[false,\"\\ud800\",[7],1]")]
    [InlineData("PostgreSQL", "[false,\"\\u0000\",[7],1]")]
    public async Task A_made_up_cursor_with_a_true_checksum_is_an_issue(string name, string json)
    {
        await using var store = await Store.OpenAsync(name);
        var list = SpecimenQuery.List.Sort(by => by.Ascending(row => row.Name).Ascending(row => row.Sku))
            .Cursor(query => query.After, _ => 1);
        var results = await list.LoadAsync(
            store.Rows, new() { After = CursorOf("Name False,Sku False,Id False", json) }, row => row.Id);

        Assert.Equal(("after", null), (Assert.Single(results.Issues).Key, results.Query.After));
    }

    [Fact]
    public async Task A_page_key_that_counts_from_zero_in_code_counts_from_one_in_the_URL()
    {
        var list = QueryList.For<ZeroBased, Item>(item => item.Id).Page(query => query.Page, _ => 8);
        foreach (var (url, first, previous, next) in new[] { ("", 1, null, "?page=2"), ("?page=2", 9, "", "?page=3"), ("?page=99", 17, "?page=2", null) })
        {
            var results = await list.LoadAsync(Rows, ZeroBased.Read(url).GetValueOrThrow(), item => item.Id);
            Assert.Equal(
                (first, previous, next),
                (results.Items[0], results.PreviousPage?.ToQueryString(), results.NextPage?.ToQueryString()));
        }
    }

    [Fact]
    public async Task Eight_facets_compile_no_query_in_a_second_pass_over_300_states()
    {
        var compiled = 0;
        var options = Database.OptionsFor("SQLite")
            .EnableServiceProviderCaching(false).LogTo(_ => compiled++, [CoreEventId.QueryCompilationStarting]);
        await using var db = new SpecimenDb(options.Options);
        await db.Database.OpenConnectionAsync();
        await db.Database.EnsureCreatedAsync();
        db.AddRange(Specimens.Create());
        await db.SaveChangesAsync();

        string[] names = ["text", "bool", "long", "decimal", "double", "enum", "converted id", "collection"];
        var columns = Array.ConvertAll(names, name => ColumnCases.All[name]);
        var list = columns.Aggregate(SpecimenQuery.List, (earlier, column) => column.WithFacet(earlier, null));
        var random = new Random(1);
        object[] SomeOf(ColumnCase column) =>
            random.GetItems(
                Store.All.SelectMany(column.ValuesIn).Where(value => value is not "").ToArray(), random.Next(3));
        var states = Enumerable.Range(0, 300)
            .Select(
                _ => columns.Aggregate(new SpecimenQuery(), (state, column) => column.Choosing(state, SomeOf(column))))
            .ToList();

        foreach (var most in new[] { 25, 0 })
        {
            compiled = 0;
            foreach (var state in states)
            {
                var results = await list.LoadAsync(db.Specimens, state, row => row.Id);
                Assert.Equal(
                    list.WithoutFacets().Apply(Store.All.AsQueryable(), state).Select(row => row.Id), results.Items);
            }

            Assert.InRange(compiled, 0, most);
        }

        Assert.DoesNotContain("WHERE", list.Apply(db.Specimens, new()).ToQueryString());
    }

    private static string CursorOf(string order, string json) =>
        Base64Url.EncodeToString(
            [.. SHA256.HashData(Encoding.UTF8.GetBytes(order + json))[..6], .. Encoding.UTF8.GetBytes(json)]);

    [QueryModel]
    public sealed partial record ZeroBased
    {
        [Query(Format = QueryFormat.OneBased)] public int Page { get; init; }
    }
}
