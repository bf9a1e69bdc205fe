namespace QueryHtmx.Tests;

public class BucketTests
{
    [Fact]
    public async Task Bands_thresholds_and_periods_have_labels_and_a_period_from_a_bookmark_is_listed()
    {
        await using var store = await WareStore.OpenAsync("Memory");
        var results = await store.LoadAsync(WareQuery.List, WareQuery.Read("added=last-14-days").GetValueOrThrow());
        Assert.Equal(["0–10", "10–50", "50+"], results.ChoicesOf(query => query.Bands).Select(choice => choice.Label));
        Assert.Equal(["4+", "3+"], results.ChoicesOf(query => query.Stars).Select(choice => choice.Label));
        Assert.Equal(
            ["Today", "Last 7 days", "Last 30 days", "This year", "Last 14 days"],
            results.ChoicesOf(query => query.Added).Select(choice => choice.Label));
    }

    [SkippableTheory, MemberData(nameof(WareStore.Names), MemberType = typeof(WareStore))]
    public async Task A_band_that_ends_between_two_whole_numbers_holds_the_lower_one(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        var list = WareQuery.Bare.Buckets(query => query.Bands, ware => ware.Stock, [0, 3.5m]);
        var bands = (await store.LoadAsync(list, new())).ChoicesOf(query => query.Bands);
        Assert.Equal([WareStore.All.Count, 0], bands.Select(band => band.Count));
    }

    [Fact]
    public async Task The_ends_of_a_histogram_s_bars_have_few_decimals()
    {
        await using var store = await WareStore.OpenAsync("Memory");
        var list = WareQuery.Bare.Histogram(query => query.Price, ware => ware.Price, bars: 3);
        var bars = (await store.LoadAsync(list, new())).ChoicesOf(query => query.Price);
        Assert.Equal([-1, 32.3m, 65.7m], bars.Select(bar => ((QueryRange<decimal>)bar.Value!).Min!.Value));
    }

    [Fact]
    public async Task A_band_that_does_not_exist_and_too_many_attributes_are_issues()
    {
        await using var store = await WareStore.OpenAsync("SQLite");
        var many = Enumerable.Range(0, 21).ToDictionary(name => $"{name}", IReadOnlyList<string> (_) => ["x"]);
        var results = await store.LoadAsync(WareQuery.List, new() { Bands = [7], Features = many });
        Assert.Equal(
            ["bands: It is not one of the choices.", "features: It has too many attributes. Choose at most 20."],
            results.Issues.Select(issue => $"{issue.Key}: {issue.Reason}"));
    }

    [SkippableTheory, MemberData(nameof(WareStore.Names), MemberType = typeof(WareStore))]
    public async Task Attributes_take_one_query_however_many_are_chosen_and_another_spelling_is_one_choice(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        var list = WareQuery.Bare.Attributes(
            query => query.Features, ware => ware.Features, each => each.Name, each => each.Value);
        await store.LoadAsync(
            list,
            new()
            {
                Features = WareStore.FeatureNames.ToDictionary(each => each, IReadOnlyList<string> (_) => ["red", "9"]),
            });
        Assert.Equal(name == "Memory" ? 0 : 1, store.Commands.Count(command => command.Contains("GROUP BY")));

        var results = await store.LoadAsync(list, WareQuery.Read("features.colour=RED").Value);
        var reds = results.ChoicesOf(query => query.Features).Single(each => each.Value is "colour").Children
            .Where(choice => choice.Value is "red" or "RED").ToList();
        Assert.Equal(results.Total, reds.Single(choice => choice.Value is "RED").Count);
        Assert.Equal(name == "MariaDB" ? 1 : 2, reds.Count);
    }

    [SkippableTheory, MemberData(nameof(WareStore.Names), MemberType = typeof(WareStore))]
    public async Task A_histogram_holds_each_row_once_whatever_its_span(string name)
    {
        await using var store = await Store.OpenAsync(name);
        var list = SpecimenQuery.List
            .Histogram(query => query.LongRange, row => row.Views)
            .Histogram(query => query.IntRange, row => row.Shelf!.Rank)
            .Histogram(query => query.DoubleRange, row => row.Rating, bars: 7)
            .Histogram(query => query.DecimalRange, row => row.InCents, bars: 100);
        var results = await list.LoadAsync(store.Rows, new(), row => row.Id);

        Assert.Equal(Store.All.Count, results.ChoicesOf(query => query.LongRange).Sum(bar => bar.Count));
        Assert.Equal(Store.All.Count, results.ChoicesOf(query => query.DoubleRange).Sum(bar => bar.Count));
        Assert.Equal(Store.All.Count, results.ChoicesOf(query => query.DecimalRange).Sum(bar => bar.Count));
        Assert.Equal(
            Enumerable.Range(-1, 4).Select(rank => (int?)Store.All.Count(row => row.Shelf?.Rank == rank)),
            results.ChoicesOf(query => query.IntRange).Select(bar => bar.Count));
        Assert.Empty(
            (await list.LoadAsync(store.Rows.Where(row => row.Id < 0), new(), row => row.Id))
                .ChoicesOf(query => query.IntRange));
    }

    [Fact]
    public async Task A_mistake_in_a_definition_names_the_mend()
    {
        var list = WareQuery.Bare;
        static string MessageOf(Func<object> define) => Assert.Throws<ArgumentException>(define).Message;

        Assert.Contains(
            "from the least up", MessageOf(() => list.Buckets(query => query.Bands, ware => ware.Price, [50, 10])));
        Assert.Contains("cannot be compared", MessageOf(() => list.Periods(query => query.Added, ware => ware.Price)));
        Assert.Contains(
            "Shelving.Made has no condition",
            MessageOf(() => list.Cases(query => query.Tab, (Shelving.All, ware => true))));

        await using var store = await WareStore.OpenAsync("SQLite");
        var unknown = list.Switch(query => query.InStock, ware => ware.Name.IsNormalized());
        Assert.Contains(
            "cannot work out the condition",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => store.LoadAsync(unknown, new()))).Message);
    }
}
