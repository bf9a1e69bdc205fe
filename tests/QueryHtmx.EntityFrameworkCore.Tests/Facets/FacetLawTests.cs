using System.Linq.Expressions;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;
using Attributes =
    System.Collections.Generic.IReadOnlyDictionary<string, System.Collections.Generic.IReadOnlyList<string>>;
using Results = QueryHtmx.QueryResults<QueryHtmx.Tests.WareQuery, int>;

namespace QueryHtmx.Tests;

/// <summary>Every kind of facet, in seeded random states, on every store, against a naive version.</summary>
public class FacetLawTests
{
    private static readonly Dictionary<string, QueryList<WareQuery, Ware>> Lists = new()
    {
        ["wares"] = WareQuery.List,
        ["any variant"] = WareQuery.OfEditions,
        ["same variant"] = WareQuery.OfEditions.SameItem(ware => ware.Editions),
    };

    public static IEnumerable<object[]> Cases =>
        from store in Store.Names from list in Lists.Keys select new object[] { store, list };

    [SkippableTheory, MemberData(nameof(Cases))]
    public async Task Each_count_is_what_its_click_finds_and_the_cache_changes_nothing(string name, string list)
    {
        await using var store = await WareStore.OpenAsync(name);
        var cache = new ServiceCollection()
            .AddHybridCache().Services.BuildServiceProvider().GetRequiredService<HybridCache>();
        var random = new Random(1);
        List<int> Finds(WareQuery state) =>
            NaiveWares.Matching(state, list == "same variant").ConvertAll(ware => ware.Id);

        for (var round = 0; round < 30; round++)
        {
            using var culture = new Culture(round % 2 == 0 ? "fr" : "tr");
            var query = (round == 0 ? new() : NaiveWares.State(random, ofEditions: list != "wares")).ThroughUrl();
            string At(object what) => $"{query.ToQueryString()}: {JsonSerializer.Serialize(what)}";

            var results = await store.LoadAsync(Lists[list], query);
            Assert.Equal(At(Finds(query)), At(results.Items));
            Assert.Equal(At(results.Items.Count), At(results.Total!));
            Assert.Equal(results.Items, Lists[list].Apply(store.Rows, query, store.Context()).Select(ware => ware.Id));
            Assert.Empty(results.Issues);

            var clicks = ClicksIn(results, list).ToList();
            Assert.All(clicks, click => Assert.Equal(
                At($"{click.State.ToQueryString()} {Finds(click.State.ThroughUrl()).Count}"),
                At($"{click.State.ToQueryString()} {click.Choice.Count}")));

            for (var pass = 0; pass < 2 && name != "Memory" && round % 3 == 0; pass++)
            {
                var cached = await Lists[list].LoadAsync(store.Rows, query, store.Context(cache), ware => ware.Id);
                Assert.Equal(
                    At(clicks.Select(click => click.Choice)), At(ClicksIn(cached, list).Select(click => click.Choice)));
                Assert.Equal(results.Items, cached.Items);
            }
        }
    }

    /// <summary>Each store makes the documents with its own SQL.</summary>
    [SkippableTheory, MemberData(nameof(Cases))]
    public async Task An_index_counts_what_each_click_finds_and_lists_the_choices_of_its_store(string name, string list)
    {
        await using var engine = new Engine();
        await using var store = await WareStore.OpenAsync(name);
        await using var plain = await WareStore.OpenAsync("Memory");
        await store.IndexAsync(engine, Lists[list]);
        var random = new Random(name.Length + name[0]);
        List<int> Finds(WareQuery state) =>
            NaiveWares.Matching(state, list == "same variant", findsInsideWords: false).ConvertAll(ware => ware.Id);

        for (var round = 0; round < 20; round++)
        {
            var query = (round == 0 ? new() : NaiveWares.State(random, ofEditions: list != "wares")).ThroughUrl();
            var results = await store.LoadAsync(Lists[list], query);
            Assert.Equal(Finds(query), results.Items);
            Assert.Equal(results.Items.Count, results.Total);
            Assert.All(ClicksIn(results, list), click => Assert.Equal(
                (click.State.ToQueryString(), Finds(click.State.ThroughUrl()).Count),
                (click.State.ToQueryString(), click.Choice.Count)));

            string ChoicesIn(Results loaded) => string.Join(
                '\n', ClicksIn(loaded, list).Select(click => $"{click.State.ToQueryString()} {click.Choice.Label}"));
            if (!query.Search.Contains("lamp", StringComparison.Ordinal))
            {
                Assert.Equal(ChoicesIn(await plain.LoadAsync(Lists[list], query)), ChoicesIn(results));
            }
        }
    }

    /// <summary>Counts alone would not show that a choice is missing.</summary>
    [SkippableTheory, MemberData(nameof(WareStore.Names), MemberType = typeof(WareStore))]
    public async Task Every_attribute_of_the_matching_rows_is_listed(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        var query = new WareQuery
        {
            Features = new Dictionary<string, IReadOnlyList<string>> { ["colour"] = ["red", "mauve"] },
        };
        var listed = (await store.LoadAsync(WareQuery.List, query)).ChoicesOf(query => query.Features)
            .SelectMany(attribute => attribute.Children, (attribute, value) => $"{attribute.Value}={value.Value}");

        var others = NaiveWares.Matching(query, false)
            .SelectMany(ware => ware.Features).Where(feature => feature.Value != "");
        string[] colours = ["colour=9", "colour=10", "colour=mauve", "colour=red"];
        Assert.Equal(
            others.Select(feature => $"{feature.Name}={feature.Value}").Union(colours).Order(), listed.Order());
        Assert.Equal(colours, listed.Where(entry => entry.StartsWith("colour", StringComparison.Ordinal)));
    }

    /// <summary>That is all that is checked for SQL Server: no query is run.</summary>
    [Fact]
    public async Task Every_query_translates_for_SQL_Server()
    {
        var (random, recorder) = (new Random(3), new Unconnected());
        await using var db = new WareDb(new DbContextOptionsBuilder().UseSqlServer().AddInterceptors(recorder).Options);
        foreach (var (name, list) in Enumerable.Repeat(Lists, 6).SelectMany(all => all))
        {
            var state = NaiveWares.State(random, ofEditions: name != "wares") with { Search = "lamp -ab12" };
            await list.Sort(by => by.Relevance()).LoadAsync(db.Wares, state, ware => ware.Id);
        }

        Assert.Contains(recorder.Commands, command => command.Contains("UNION ALL"));
        Assert.Contains(recorder.Commands, command => command.Contains("REPLACE"));
    }

    /// <summary>Each choice that is shown, with the state that choosing it leads to.</summary>
    private static IEnumerable<(QueryChoice Choice, WareQuery State)> ClicksIn(Results results, string list)
    {
        var now = results.Query;
        IEnumerable<(QueryChoice, WareQuery)> Of<TKey, TValue>(
            Expression<Func<WareQuery, TKey>> key, Func<TValue, WareQuery> click) =>
            results.ChoicesOf(key).SelectMany(SelfAndBelow).Select(choice => (choice, click((TValue)choice.Value!)));
        IEnumerable<(QueryChoice, WareQuery)> OfEntries(
            Expression<Func<WareQuery, Attributes>> key, Func<Attributes, WareQuery> click) =>
            from attribute in results.ChoicesOf(key)
            from choice in attribute.Children
            select (
                choice,
                click(
                    new Dictionary<string, IReadOnlyList<string>>(key.Compile()(now))
                    {
                        [(string)attribute.Value!] = [(string)choice.Value!],
                    }));

        return list != "wares"
            ?
            [
                .. Of(q => q.InStock, (bool _) => now with { InStock = true }),
                .. Of(q => q.Colours, (string colour) => now with { Colours = [colour], NoColour = false }),
                .. Of(q => q.NoColour, (bool _) => now with { Colours = [], NoColour = true }),
                .. Of(q => q.Sizes, (string size) => now with { Sizes = [size] }),
                .. Of(q => q.NotSizes, (string size) => now with { NotSizes = [.. now.NotSizes, size] }),
                .. Of(q => q.Cents, (int start) => now with { Cents = start }),
                .. Of(q => q.Available, (bool _) => now with { Available = true }),
                .. OfEntries(q => q.Finishes, entries => now with { Finishes = entries }),
            ]
            :
            [
                .. Of(q => q.Kind, (Kind kind) => now with { Kind = kind }),
                .. Of(q => q.Makers, (int id) => now with { Makers = [id], NoMaker = false }),
                .. Of(q => q.NoMaker, (bool _) => now with { Makers = [], NoMaker = true }),
                .. Of(q => q.NotMakers, (int id) => now with { NotMakers = [.. now.NotMakers, id] }),
                .. Of(q => q.Stickers, (int id) => now with { Stickers = [id], NoSticker = false }),
                .. Of(q => q.NoSticker, (bool _) => now with { Stickers = [], NoSticker = true }),
                .. Of(q => q.NotStickers, (int id) => now with { NotStickers = [.. now.NotStickers, id] }),
                .. Of(q => q.AllStickers, (string name) => now with { AllStickers = [.. now.AllStickers, name] }),
                .. Of(q => q.Aisles, (int id) => now with { Aisles = [id] }),
                .. Of(q => q.Placed, (int id) => now with { Placed = [id] }),
                .. Of(q => q.Bands, (decimal start) => now with { Bands = [start] }),
                .. Of(q => q.Price, (QueryRange<decimal> bar) => now with { Price = WithoutEnd(bar, results) }),
                .. Of(q => q.Stars, (int stars) => now with { Stars = stars }),
                .. Of(q => q.Added, (QueryPeriod period) => now with { Added = period }),
                .. Of(q => q.Due, (QueryPeriod period) => now with { Due = period }),
                .. Of(q => q.InStock, (bool _) => now with { InStock = true }),
                .. Of(q => q.Tab, (Shelving tab) => now with { Tab = tab }),
                .. OfEntries(q => q.Features, entries => now with { Features = entries }),
            ];
    }

    /// <summary>Each bar but the last ends just before the next one starts.</summary>
    private static QueryRange<decimal> WithoutEnd(QueryRange<decimal> bar, Results results) =>
        bar.Equals(results.ChoicesOf(query => query.Price)[^1].Value) ? bar : bar with { Max = bar.Max - 0.000_001m };

    private static IEnumerable<QueryChoice> SelfAndBelow(QueryChoice choice) =>
        choice.Children.SelectMany(SelfAndBelow).Prepend(choice);
}
