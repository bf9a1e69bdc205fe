using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

public class TrapTests
{
    private static readonly QueryList<ItemQuery, Item> Bare = QueryList.For<ItemQuery, Item>(item => item.Id);
    private static readonly QueryList<ItemQuery, Item> ByCursor = ItemQuery.List.WithoutFacets().Cursor(query => query.After, query => query.Size);

    public static TheoryData<string> Providers => Database.Providers;

    [Theory]
    [InlineData("Europe/Oslo", "2024-03-31", "2024-03-30T23:00Z", "2024-03-31T22:00Z")]
    [InlineData("Europe/Oslo", "2024-10-27", "2024-10-26T22:00Z", "2024-10-27T23:00Z")]
    [InlineData("America/Havana", "2024-03-10", "2024-03-10T05:00Z", "2024-03-11T04:00Z")]
    [InlineData("America/Havana", "2024-11-03", "2024-11-03T04:00Z", "2024-11-04T05:00Z")]
    [InlineData("America/Santiago", "2024-04-06", "2024-04-06T03:00Z", "2024-04-07T04:00Z")]
    public async Task A_day_is_whole_in_its_zone_across_daylight_saving(string zone, string day, string start, string end)
    {
        var (from, until) = (DateTimeOffset.Parse(start, CultureInfo.InvariantCulture).UtcDateTime, DateTimeOffset.Parse(end, CultureInfo.InvariantCulture).UtcDateTime);
        DateTime[] moments = [from.AddTicks(-1), from, until.AddTicks(-1), until];
        await using var database = await Database.CreateAsync("SQLite", moments.Select((moment, index) => new Item { Id = index + 1, Made = moment }));
        var list = Bare.Days(query => query.Days, item => item.Made, TimeZoneInfo.FindSystemTimeZoneById(zone));
        Assert.Equal([2, 3], list.Apply(database.Items, ItemQuery.Read("?days=" + day).GetValueOrThrow()).Select(item => item.Id));
    }

    [Fact]
    public async Task A_thousand_different_filters_compile_a_bounded_number_of_queries()
    {
        // Contexts otherwise share one cache of compiled queries, which other tests fill while this one runs.
        var compiled = 0;
        await using var database = await Database.CreateAsync("SQLite", Naive.Rows(new(1), 5), options => options
            .EnableServiceProviderCaching(false).LogTo(_ => compiled++, [CoreEventId.QueryCompilationStarting]));
        for (var number = 1; number <= 1000; number++)
        {
            var query = new ItemQuery
            {
                Search = $"w{number}",
                Loose = $"v{number}",
                Makers = [.. Enumerable.Range(0, 2 + (number % 20)).Select(other => $"m{other}")],
                AllTags = [$"t{number}", "u"],
                Dollars = number,
                NameLength = number,
                Days = new(new DateOnly(2024, 1, 1).AddDays(number)),
            };
            await ItemQuery.List.LoadAsync(database.Items, query, item => item.Id);
        }

        Assert.InRange(compiled, 0, 10);
    }

    [SkippableTheory, MemberData(nameof(Providers))]
    public async Task Values_are_converted_and_never_columns(string provider)
    {
        await using var database = await Database.CreateAsync(provider, []);
        var query = new ItemQuery { Dollars = 1.005m, Id = 3, TopRating = 2, Cents = new(0.5m, 9), Days = new(new(2024, 1, 1)), Search = "a", Kind = Kind.Toy };
        var sql = ItemQuery.List.Apply(database.Items, query).ToQueryString();
        Assert.DoesNotMatch(@"(?i)cast\(|::|upper\(|lower\(|date\(|ef_", sql);
        Assert.Contains("101", sql);
    }

    [Fact]
    public async Task What_SQLite_cannot_order_names_its_mend()
    {
        await using var database = await Database.CreateAsync("SQLite", []);
        var failure = Assert.Throws<InvalidOperationException>(() => Bare.Sort(by => by.Ascending(item => item.Lasts)).Apply(database.Items, new()));
        Assert.Equal("SQLite cannot order or compare Item.Lasts, a TimeSpan. Store it as a number, as with Property(...).HasConversion<long>().", failure.Message);
    }

    [Fact]
    public void A_member_without_an_order_is_reported_at_once() => Assert.StartsWith(
        "ItemSort.RatingDesc has no order.",
        Assert.Throws<ArgumentException>(() => Bare.Sort(query => query.Sort, (ItemSort.Name, by => by.Ascending(item => item.Name)))).Message);

    [SkippableTheory, MemberData(nameof(Providers))]
    public async Task A_cursor_outlasts_inserts_and_the_deletion_of_its_own_row(string provider)
    {
        await using var database = await Database.CreateAsync(provider, Enumerable.Range(1, 9).Select(id => new Item { Id = id * 10, Name = $"n{id}" }));
        var next = (await ByCursor.LoadAsync(database.Items, new() { Sort = [ItemSort.Name], Size = 3 }, item => item.Id)).NextPage!;
        await database.Items.Where(item => item.Id == 30).ExecuteDeleteAsync();
        database.Db.AddRange(new Item { Id = 1, Name = "a" }, new Item { Id = 35, Name = "n35" });
        await database.Db.SaveChangesAsync();
        Assert.Equal([35, 40, 50], (await ByCursor.LoadAsync(database.Items, next, item => item.Id)).Items);

        await database.Items.Where(item => item.Id > 30).ExecuteDeleteAsync();
        var end = await ByCursor.LoadAsync(database.Items, next, item => item.Id);
        Assert.Equal(("1 10 20", null, null), (string.Join(' ', end.Items), end.PreviousPage, end.NextPage));
    }

    /// <summary>Visitors bookmark cursors, so this one must stay readable.</summary>
    [Fact]
    public async Task A_cursor_is_the_same_in_every_process()
    {
        await using var database = await Database.CreateAsync("SQLite", [new() { Id = 1, Name = "a" }, new() { Id = 2, Name = "b" }]);
        Assert.Equal("k2ZLEJP8W2ZhbHNlLCJhIiwxXQ", (await ByCursor.LoadAsync(database.Items, new() { Sort = [ItemSort.Name], Size = 1 }, item => item.Id)).NextPage!.After);
    }

    [Fact]
    public async Task A_stale_or_edited_cursor_is_an_issue_and_the_first_page()
    {
        await using var database = await Database.CreateAsync("SQLite", Naive.Rows(new(1), 20));
        var next = (await ByCursor.LoadAsync(database.Items, new() { Sort = [ItemSort.Name] }, item => item.Id)).NextPage!;
        var edited = Enumerable.Range(0, next.After!.Length - 1).Select(at => next.After[..at] + (next.After[at] == 'A' ? 'B' : 'A') + next.After[(at + 1)..]);
        foreach (var bad in edited.Concat([next.After[..^3], "!", "AAAA"]).Select(text => next with { After = text }).Append(next with { Sort = [ItemSort.Maker] }))
        {
            var results = await ByCursor.LoadAsync(database.Items, bad, item => item.Id);
            Assert.Equal(("after", null, null), (Assert.Single(results.Issues).Key, results.Query.After, results.PreviousPage));

            var validated = await ItemQuery.Read(bad.ToQueryString()).ValidateAsync(ByCursor);
            Assert.Equal(("This place in the list is out of date or damaged.", null), (Assert.Single(validated.Issues).Reason, validated.Value.After));
        }
    }

    [Fact]
    public async Task A_search_past_the_limit_is_an_issue_and_finds_nothing()
    {
        await using var database = await Database.CreateAsync("SQLite", Naive.Rows(new(1), 5));
        var results = await ItemQuery.List.LoadAsync(database.Items, new() { Search = string.Join(' ', Enumerable.Range(0, 101)) }, item => item.Id);
        Assert.Equal((0, "search"), (results.Total, Assert.Single(results.Issues).Key));
    }

    [Fact]
    public async Task Load_more_takes_rows_from_the_start_and_knows_whether_there_are_more()
    {
        await using var database = await Database.CreateAsync("SQLite", Naive.Rows(new(1), 10));
        var list = Bare.More(query => query.Size);
        var first = await list.LoadAsync(database.Items, new(), item => item.Id);
        var second = await list.LoadAsync(database.Items, first.NextPage!, item => item.Id);
        Assert.Equal((7, 14, 10, null), (first.Items.Count, second.Query.Size, second.Items.Count, second.NextPage));
    }

    [SkippableTheory, MemberData(nameof(Providers))]
    public async Task Cached_counts_serve_every_page_and_order_of_one_filter_and_no_other(string provider)
    {
        var commands = 0;
        var cache = new ServiceCollection().AddHybridCache().Services.BuildServiceProvider().GetRequiredService<HybridCache>();
        await using var database = await Database.CreateAsync(provider, Naive.Rows(new(1), 60), options => options.LogTo(_ => commands++, [RelationalEventId.CommandExecuted]));
        async Task<string> CountsAsync(IQueryable<Item> source, ItemQuery query, HybridCache? counts)
        {
            var results = await ItemQuery.List.LoadAsync(source, query, item => item.Id, counts);
            return $"{results.Total} {results.BoundsOf(query => query.Cents)} {string.Concat([.. results.ChoicesOf(query => query.Kind), .. results.ChoicesOf(query => query.Tags)])}";
        }

        var query = new ItemQuery { Ids = [.. Enumerable.Range(1, 30)] };
        var first = await CountsAsync(database.Items, query, cache);
        commands = 0;
        Assert.Equal((first, 1), (await CountsAsync(database.Items, query with { Page = 2, Sort = [ItemSort.Newest] }, cache), commands));

        foreach (var tenant in new[] { 10, 20 })
        {
            var (source, other) = (database.Items.Where(item => item.Id > tenant), query with { Ids = [.. query.Ids.SkipLast(1), 40 + tenant] });
            Assert.Equal(await CountsAsync(source, query, null), await CountsAsync(source, query, cache));
            Assert.Equal(await CountsAsync(database.Items, other, null), await CountsAsync(database.Items, other, cache));
        }
    }

    [Theory]
    [InlineData("Café Noir, Ørsted", "CAFE NOIR, ORSTED")]
    [InlineData("Cafe\u0301 Straße Łódź ﬁn ıİ", "CAFE STRASSE LODZ FIN II")]
    [InlineData("ёж ΐς 한글 がき कु", "ЕЖ ΙΣ 한글 がき कु")]
    public void Folding_takes_off_case_and_accents_and_nothing_else(string text, string folded) =>
        Assert.Equal((folded, folded), (QuerySearch.Fold(text), QuerySearch.Fold(text.ToUpperInvariant())));
}
