using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

/// <summary>Seeded random rows and states, against the same worked out in memory.</summary>
public class ProofTests
{
    private static readonly QueryList<ItemQuery, Item> Plain = ItemQuery.List.WithoutFacets();
    private static readonly QueryList<ItemQuery, Item> ByCursor = Plain.Cursor(query => query.After, query => query.Size);

    public static TheoryData<string> Providers => Database.Providers;

    [SkippableTheory, MemberData(nameof(Providers))]
    public async Task Rows_order_and_counts_are_those_of_a_naive_version(string provider)
    {
        var random = new Random(1);
        var rows = Naive.Rows(random, 80);
        await using var database = await Database.CreateAsync(provider, rows);
        for (var round = 0; round < 150; round++)
        {
            var query = Naive.State(random);
            var results = await ItemQuery.List.LoadAsync(database.Items, query, item => item.Id);
            var ids = Naive.Ordered(rows, query);
            var page = Math.Min(query.Page, Math.Max(1, (ids.Count + query.Size - 1) / query.Size));

            void Check<T>(string what, IEnumerable<T> expected, IEnumerable<T> actual) => Assert.Equal(
                $"{what} at {query.ToQueryString()}: {string.Join(", ", expected)}", $"{what} at {query.ToQueryString()}: {string.Join(", ", actual)}");
            void CheckFacet<T>(IEnumerable<T> values, Func<T, ItemQuery> choosing, IReadOnlyList<QueryChoice> choices) => Check(
                "counts",
                values.Select(value => $"{value} {Naive.Matching(rows, choosing(value)).Count}").Order(StringComparer.Ordinal),
                choices.Select(choice => $"{choice.Value} {choice.Count}").Order(StringComparer.Ordinal));

            Check("rows", ids.Skip((page - 1) * query.Size).Take(query.Size), results.Items);
            Check("total and page", [ids.Count, page], [results.Total, results.Query.Page]);
            CheckFacet(Enum.GetValues<Kind>(), kind => query with { Kind = kind }, results.ChoicesOf(query => query.Kind));
            CheckFacet(query.Makers.Union(["Acme", "acme", "Birch"]), maker => query with { Makers = [maker] }, results.ChoicesOf(query => query.Makers));
            CheckFacet(query.Ratings.Union([1, 2, 3]), rating => query with { Ratings = [rating] }, results.ChoicesOf(query => query.Ratings));
            CheckFacet(query.Tags.Union(["gift", "sale", "new"]), tag => query with { Tags = [tag] }, results.ChoicesOf(query => query.Tags));

            var stars = Enumerable.Range(1, 4).Select(star => (Star: star, Naive.Matching(rows, query with { Stars = [star] }).Count));
            var frequent = stars.Where(each => each.Count > 0).OrderByDescending(each => each.Count).Take(2).Select(each => each.Star);
            CheckFacet(frequent.Union(query.Stars), star => query with { Stars = [star] }, results.ChoicesOf(query => query.Stars));

            var cents = Naive.Matching(rows, query with { Cents = default }).ConvertAll(item => (long?)item.Cents);
            var (min, max) = results.BoundsOf(query => query.Cents);
            Check("bounds", [cents.Min(), cents.Max()], [(long?)min, (long?)max]);
        }
    }

    [SkippableTheory, MemberData(nameof(Providers))]
    public async Task Walking_all_pages_meets_each_row_once_in_either_direction(string provider)
    {
        var random = new Random(2);
        var rows = Naive.Rows(random, 50);
        await using var database = await Database.CreateAsync(provider, rows);
        for (var round = 0; round < 60; round++)
        {
            var state = Naive.State(random);
            var query = round % 3 == 0 ? state with { Page = 1 } : new() { Sort = state.Sort, Size = state.Size };
            foreach (var list in new[] { Plain, Plain.Page(query => query.Page, query => query.Size, count: false), ByCursor })
            {
                // Each state goes through its URL, as it does for a visitor.
                async Task<List<QueryResults<ItemQuery, int>>> WalkAsync(ItemQuery? from, Func<QueryResults<ItemQuery, int>, ItemQuery?> onward)
                {
                    List<QueryResults<ItemQuery, int>> pages = [];
                    for (; from is not null && pages.Count <= rows.Count; from = onward(pages[^1]))
                    {
                        var read = ItemQuery.Read((query with { Page = from.Page, After = from.After, Cents = default, Days = default }).ToQueryString()).Value;
                        pages.Add(await list.LoadAsync(database.Items, query with { Page = read.Page, After = read.After }, item => item.Id));
                    }

                    return pages;
                }

                var forward = await WalkAsync(query, page => page.NextPage);
                var backward = await WalkAsync(forward[^1].Query, page => page.PreviousPage);
                Assert.Equal(Naive.Ordered(rows, query), forward.SelectMany(page => page.Items));
                Assert.Equal(Naive.Ordered(rows, query), backward.AsEnumerable().Reverse().SelectMany(page => page.Items));
            }
        }
    }

    /// <summary>That is all that is checked for SQL Server: no query is run.</summary>
    [Fact]
    public async Task Every_query_translates_for_SQL_Server()
    {
        var (random, recorder) = (new Random(3), new Unconnected());
        await using var db = new ItemDb(new DbContextOptionsBuilder().UseSqlServer().AddInterceptors(recorder).Options);
        await using var database = await Database.CreateAsync("SQLite", Naive.Rows(random, 30));
        for (var round = 0; round < 60; round++)
        {
            var query = Naive.State(random);
            var cursors = await ByCursor.LoadAsync(database.Items, new() { Sort = query.Sort }, item => item.Id);
            var second = await ByCursor.LoadAsync(database.Items, cursors.NextPage!, item => item.Id);
            await ItemQuery.List.LoadAsync(db.Items, query, item => item.Id);
            await ByCursor.LoadAsync(db.Items, query with { After = (round % 2 == 0 ? second.NextPage : second.PreviousPage)!.After }, item => item.Id);
            await Plain.Page(query => query.Page, query => query.Size, count: false).LoadAsync(db.Items, query with { Page = 1 }, item => item.Id);
        }

        Assert.True(recorder.Commands.Count > 60 * 8);
        Assert.Contains(recorder.Commands, command => command.Contains("FETCH NEXT"));
    }
}
