using LinqToDB;
using LinqToDB.Data;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

/// <summary>Rows that come from no SQL database of Entity Framework's.</summary>
public class OtherSourceTests
{
    [Fact]
    public async Task A_definition_can_be_tested_without_a_database()
    {
        Item[] rows = [new() { Id = 1, Name = "Café" }, new() { Id = 2, Name = "Lamp" }];
        var results = await ItemQuery.List.LoadAsync(rows.AsQueryable(), new() { Search = "cafe" }, item => item.Id);
        Assert.Equal([1], results.Items);
    }

    [Fact]
    public async Task A_list_in_memory_and_the_provider_for_tests_give_what_a_database_gives()
    {
        var (random, rows) = (new Random(4), Naive.Rows(new(4), 60));
        await using var database = await Database.CreateAsync("SQLite", Naive.Rows(new(4), 60));
        await using var fake = new ItemDb(
            new DbContextOptionsBuilder().UseInMemoryDatabase($"{Guid.NewGuid()}").Options);
        fake.AddRange(Naive.Rows(new(4), 60));
        await fake.SaveChangesAsync();

        for (var round = 0; round < 60; round++)
        {
            var query = Naive.State(random);
            Assert.Equal(await DescribeAsync(database.Items, query), await DescribeAsync(rows.AsQueryable(), query));

            // That provider orders text by the current culture.
            var unsorted = query with { Sort = [] };
            Assert.Equal(await DescribeAsync(database.Items, unsorted), await DescribeAsync(fake.Items, unsorted));
        }
    }

    [Fact]
    public async Task Another_LINQ_provider_filters_counts_and_pages()
    {
        var rows = Naive.Rows(new(1), 40);
        await using var database = await Database.CreateAsync("SQLite", rows);
        await using var other = new DataConnection(new DataOptions().UseConnection(
            LinqToDB.DataProvider.SQLite.SQLiteTools.GetDataProvider(
                LinqToDB.DataProvider.SQLite.SQLiteProvider.Microsoft),
            database.Db.Database.GetDbConnection(), false));
        var list = QueryList.For<ItemQuery, Item>(item => item.Id)
            .Search(query => query.Search, item => item.Name)
            .Facet(query => query.Makers, item => item.Maker)
            .Facet(query => query.Cents, item => item.Cents)
            .Sort(by => by.Descending(item => item.InStock).Ascending(item => item.Rating))
            .Cursor(query => query.After, _ => 2);

        var query = new ItemQuery { Search = "A", Makers = ["Acme", "Birch"] };
        for (var page = 0; page < 3; page++)
        {
            var expected = await list.LoadAsync(database.Items, query, item => item.Id);
            var actual = await list.LoadAsync(other.GetTable<Item>().TableName("Items"), query, item => item.Id);
            Assert.Equal(expected.Items, actual.Items);
            Assert.Equal(expected.ChoicesOf(q => q.Makers), actual.ChoicesOf(q => q.Makers));
            Assert.Equal(
                (expected.BoundsOf(q => q.Cents), expected.NextPage!.After),
                (actual.BoundsOf(q => q.Cents), actual.NextPage!.After));
            query = actual.NextPage;
        }
    }

    private static async Task<string> DescribeAsync(IQueryable<Item> rows, ItemQuery query)
    {
        var results = await ItemQuery.List.LoadAsync(rows, query, item => item.Id);
        QueryChoice[] choices =
        [
            .. results.ChoicesOf(q => q.Kind), .. results.ChoicesOf(q => q.Makers),
            .. results.ChoicesOf(q => q.Ratings),
            .. results.ChoicesOf(q => q.Tags), .. results.ChoicesOf(q => q.Stars),
        ];
        return $"{results.Total} {string.Join(',', results.Items)} {results.BoundsOf(q => q.Cents)} {string.Join(',', choices.Select(choice => (choice.Value, choice.Count)))}";
    }
}
