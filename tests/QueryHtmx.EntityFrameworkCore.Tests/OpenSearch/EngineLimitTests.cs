using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

public class EngineLimitTests
{
    [SkippableFact]
    public async Task Pages_go_past_the_window_from_either_end_and_one_too_deep_says_why()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Numbered(200_035);
        var context =
            new QueryListContext { Store = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.Bare)) };
        (int, int, int)[] pages = [(1000, 9991, 10), (2002, 20_011, 10), (18_000, 179_991, 10), (99_999, 200_031, 5)];
        foreach (var list in new[] { MemoQuery.Bare, MemoQuery.Bare.Page(query => query.Page, _ => 10, count: false) })
        {
            foreach (var (page, first, count) in pages)
            {
                var results = await list.LoadAsync(db.Memos, new() { Page = page }, context, memo => memo.Id);
                Assert.Equal(Enumerable.Range(first, count), results.Items);
            }

            var deep = await list.LoadAsync(db.Memos, new() { Page = 10_002 }, context, memo => memo.Id);
            Assert.Equal((0, 10_002), (deep.Items.Count, deep.Query.Page));
            Assert.Contains("too far from both ends", Assert.Single(deep.Issues).Message);
        }

        var more = await MemoQuery.Bare.More(query => query.Page)
            .LoadAsync(db.Memos, new() { Page = 10_500 }, context, memo => memo.Id);
        Assert.Equal(Enumerable.Range(1, 10_500), more.Items);
    }

    [SkippableFact]
    public async Task Counts_and_sums_are_exact_with_more_values_than_one_answer_holds()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Numbered(12_000);
        decimal[] prices = [79_228_162_514_264_337_593_543m, -0.000_001m, -3.5m];
        db.AddRange(prices.Select(price => new Memo { Title = "9999", Price = price }));
        await db.SaveChangesAsync();
        var all = MemoQuery.List.Facet(query => query.Titles, memo => memo.Title);
        var top = MemoQuery.Bare.Facet(query => query.Titles, memo => memo.Title, top: 2);
        var context =
            new QueryListContext { Store = await engine.BuildAsync(db.Memos, index => index.Add(all).Add(top)) };

        var results = await all.LoadTableAsync(db.Memos, new() { Table = new() { Sort = ["price"] } }, context);
        var choices = results.ChoicesOf(query => query.Titles);
        Assert.Equal((12_000, 12_003), (choices.Count, choices.Sum(choice => choice.Count)));
        Assert.Equal(prices.Sum() + 120, results.TotalOf("price"));
        Assert.Equal([-3.5m, -0.000_001m, 0.01m], results.Items.Take(3).Select(row => row["price"]));
        Assert.Equal([new("9999", Count: 4), new QueryChoice("1", Count: 1)], await top.FindChoicesAsync(
            db.Memos, new(), query => query.Titles, "", context));
    }

    [SkippableTheory, InlineData("Memory"), InlineData("PostgreSQL"), InlineData("MariaDB")]
    public async Task Each_store_makes_the_same_documents_of_every_column(string name)
    {
        await using var engine = new Engine();
        await using var store = await Store.OpenAsync(name);
        await using var proven = await Store.OpenAsync("OpenSearch");
        var index = await engine.BuildAsync(store.Rows, Store.AddLists);
        foreach (var (kind, column) in ColumnCases.All)
        {
            async Task<string> ChoicesAsync(IQueryable<Specimen> rows, QueryStore? from) =>
                kind + string.Concat(column.ChoicesIn(
                await column.WithFacet(SpecimenQuery.List, 9)
                    .LoadAsync(rows, new() { Narrow = true }, new() { Store = from }, row => row.Id)));
            Assert.Equal(await ChoicesAsync(proven.Rows, proven.Index), await ChoicesAsync(store.Rows, index));
        }
    }

    [SkippableFact]
    public async Task Flags_and_a_range_beside_a_shared_item_are_as_in_the_database()
    {
        await using var engine = new Engine();
        await using var store = await Store.OpenAsync("SQLite");
        var list = SpecimenQuery.List.Flags(query => query.Marks, row => row.NamedMarks)
            .Facet(query => query.Ints, row => row.Variants.SelectMany(
                variant => variant.Offers.Select(offer => offer.Seller)))
            .Facet(query => query.IntRange, row => row.Variants.Select(variant => variant.Stock).Max())
            .SameItem(row => row.Variants);
        var index = await engine.BuildAsync(store.Rows, index => index.Add(list));
        foreach (var marks in Enumerable.Range(0, 4))
        {
            var state = new SpecimenQuery { Marks = (Marks)marks, Ints = [4] };
            var expected = await list.LoadAsync(store.Rows, state, row => row.Id);
            var results = await list.LoadAsync(store.Rows, state, new() { Store = index }, row => row.Id);
            Assert.Equal(expected.Items, results.Items);
            Assert.Equal(expected.BoundsOf(query => query.IntRange), results.BoundsOf(query => query.IntRange));
        }
    }

    [Fact]
    public void What_an_index_cannot_hold_is_refused_as_it_is_added_with_the_mend()
    {
        static string FaultOf(QueryList<MemoQuery, Memo> list) => Assert.Throws<InvalidOperationException>(
            () => new ServiceCollection()
                .AddQueryIndex<Memo>("memos", "http://localhost:9200", index => index.Add(list))).Message;

        var (list, clock) = (MemoQuery.Bare, TimeProvider.System);
        Assert.Contains(
            "reads the state. Compare a key", FaultOf(list.When(_ => true, (query, memo) => memo.Price < query.Max)));
        Assert.Contains(
            "DateTime.UtcNow may change", FaultOf(list.When(_ => true, memo => memo.Id > DateTime.UtcNow.Year)));
        Assert.Contains(
            "GetUtcNow may change", FaultOf(list.Sort(by => by.Ascending(memo => memo.Id - clock.GetUtcNow().Year))));
        Assert.Contains("Name a number", FaultOf(list.Sort(by => by.Ascending(memo => new Uri(memo.Title)))));
    }

    [Fact]
    public async Task A_list_that_was_not_added_is_refused_before_any_request()
    {
        var services = new ServiceCollection();
        services.AddQueryIndex<Memo>("memos", "http://localhost:9200", index => index.Add(MemoQuery.Bare));
        await using var db = MemoDb.With();
        var index = services.BuildServiceProvider().GetRequiredService<QueryIndex<Memo>>();
        Assert.Contains("index.Add(list)", (await Assert.ThrowsAsync<InvalidOperationException>(
            () => db.LoadAsync(index))).Message);
    }
}
