using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;
using Builder = QueryHtmx.QueryList<QueryHtmx.Tests.SpecimenQuery, QueryHtmx.Tests.Specimen>;
using Results = QueryHtmx.QueryResults<QueryHtmx.Tests.SpecimenQuery, int>;

namespace QueryHtmx.Tests;

/// <summary>
/// Every column as a filter, a facet, an order and a cursor, on every store, against a naive version.
/// </summary>
public sealed class ColumnLawTests : IAsyncLifetime
{
    private static readonly string[] Cultures = ["fr", "de", "tr", "ar-EG", "en-US"];

    private static readonly Comparer<IComparable?> Ordinal = Comparer<IComparable?>.Create((x, y) =>
        x is string first && y is string second
            ? string.CompareOrdinal(first, second)
            : Comparer<IComparable>.Default.Compare(x, y));

    private readonly QueryListContext _cached = new()
    {
        Cache = new ServiceCollection()
            .AddHybridCache().Services.BuildServiceProvider().GetRequiredService<HybridCache>(),
    };

    private Store? _store;
    private ColumnCase _column = null!;
    private int _loads;

    public static IEnumerable<object[]> Facets => CasesWhere(_ => true);

    public static IEnumerable<object[]> Orders => CasesWhere(column => column.WithOrder is not null);

    public static IEnumerable<object[]> Ranges => CasesWhere(column => column.Range is not null);

    public static IEnumerable<object[]> Collections => CasesWhere(column => column.WithAllOf is not null);

    internal static IEnumerable<Builder> Lists => ColumnCases.All.Values.SelectMany(column => new[]
    {
        column.WithFacet(SpecimenQuery.List.Facet(query => query.Kind, row => row.Kind), 2),
        column.WithAllOf?.Invoke(SpecimenQuery.List),
        column.Range?.WithFacet(SpecimenQuery.List),
        column.WithOrder?.Invoke(SpecimenQuery.List, false),
    }).OfType<Builder>();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await (_store?.DisposeAsync() ?? default);

    [SkippableTheory, MemberData(nameof(Facets))]
    public async Task A_choice_s_count_is_what_choosing_it_finds(string store, string column)
    {
        await OpenAsync(store, column);
        var list = _column.WithFacet(SpecimenQuery.List.Facet(query => query.Kind, row => row.Kind), null);
        foreach (var state in new SpecimenQuery[] { new(), new() { Narrow = true, Kind = Kind.Toy } })
        {
            var choices = _column.ChoicesIn(await LoadAsync(list, state));
            Assert.Equal(Counts(state), Described(choices.Where(choice => choice.Count > 0)));
            Assert.Empty(
                Store.All.SelectMany(IdentitiesIn)
                    .Except(choices.Select(choice => Identity(choice.Value!))).Except([""]));
            Assert.Distinct(choices.Select(choice => Identity(choice.Value!)));

            foreach (var choice in choices)
            {
                var chosen = await LoadAsync(list, _column.Choosing(state, KeyValueOf(choice)));
                Assert.Equal(IdsWhere(state, values => values.Contains(Identity(choice.Value!))), chosen.Items);
                Assert.Equal((choice.Count, choice.Count), (chosen.Total, chosen.Items.Count));
                Assert.Equal(Described(choices), Described(_column.ChoicesIn(chosen)));
            }
        }
    }

    [SkippableTheory, MemberData(nameof(Facets))]
    public async Task The_top_choices_are_the_most_frequent_and_those_chosen(string store, string column)
    {
        await OpenAsync(store, column);
        var list = _column.WithFacet(SpecimenQuery.List, 2);
        var frequent = _column.ChoicesIn(await LoadAsync(list, new()));
        Assert.Equal(
            Tallies(new()).Select(tally => (int?)tally.Value).OrderDescending().Take(2),
            frequent.Select(choice => choice.Count));

        var all = Store.All.SelectMany(_column.ValuesIn)
            .Where(value => value is not "").Reverse().DistinctBy(Identity).ToArray();
        var results = await LoadAsync(list, _column.Choosing(new(), all));
        Assert.Equal(Counts(new()), Described(_column.ChoicesIn(results)));
        Assert.Equal(IdsWhere(new(), values => values.Exists(value => value is not "")), results.Items);
    }

    [SkippableTheory, MemberData(nameof(Collections))]
    public async Task All_of_finds_the_rows_that_hold_each(string store, string column)
    {
        await OpenAsync(store, column);

        // MariaDB's default collation ignores case, in a list in the row too.
        object AsCompared(object value) => store == "MariaDB" && value is string text ? text.ToUpperInvariant() : value;

        var values = Store.All.SelectMany(_column.ValuesIn).Where(value => value is not "").Distinct().ToArray();
        for (var count = 1; count <= values.Length; count++)
        {
            var results = await LoadAsync(
                _column.WithAllOf!(SpecimenQuery.List), _column.Choosing(new(), values[..count]));
            var wanted = values[..count].Select(Identity).Select(AsCompared).ToList();
            Assert.Equal(IdsWhere(new(), held => wanted.TrueForAll(held.Select(AsCompared).Contains)), results.Items);
        }
    }

    [SkippableTheory, MemberData(nameof(Ranges))]
    public async Task A_range_holds_its_ends_and_its_bounds_are_the_column_s(string store, string column)
    {
        await OpenAsync(store, column);
        var (range, list) = (_column.Range!, _column.Range!.WithFacet(SpecimenQuery.List));
        if (await IsRefusedAsync(list))
        {
            return;
        }

        var values = Store.All.SelectMany(_column.ValuesIn).DistinctBy(Identity).OrderBy(Identity).ToList();
        foreach (var (min, max) in values.SelectMany(value => new (object?, object?)[] { (value, null), (null, value), (value, values[^1]) }))
        {
            bool IsInside(IComparable value) =>
                (min is null || value.CompareTo(Identity(min)) >= 0)
                    && (max is null || value.CompareTo(Identity(max)) <= 0);

            var results = await LoadAsync(list, range.Between(min, max).ThroughUrl());
            Assert.Equal(IdsWhere(new(), held => held.Exists(IsInside)), results.Items);
            Assert.Equal((values[0], values[^1]), range.BoundsIn(results));
        }
    }

    [SkippableTheory, MemberData(nameof(Orders))]
    public async Task Walking_the_pages_meets_each_row_once_in_order_with_nulls_last(string store, string column)
    {
        await OpenAsync(store, column);
        foreach (var isDescending in new[] { false, true })
        {
            var sorted = _column.WithOrder!(SpecimenQuery.List, isDescending);
            if (await IsRefusedAsync(sorted))
            {
                return;
            }

            var ascending = Store.All.OrderBy(row => IdentitiesIn(row).FirstOrDefault(), Ordinal).ThenBy(row => row.Id);
            var expected = (isDescending ? ascending.Reverse() : ascending)
                .OrderBy(row => IdentitiesIn(row).Count == 0).Select(row => row.Id).ToList();
            Assert.Equal(
                expected,
                _store!.Index is null
                    ? sorted.Apply(_store.Rows, new()).Select(row => row.Id)
                    : (await LoadAsync(sorted, new())).Items);

            foreach (var list in new[] { sorted.Page(query => query.Page, _ => 25), sorted.Cursor(query => query.After, _ => 7) })
            {
                var forward = await WalkAsync(list, new(), page => page.NextPage);
                var backward = await WalkAsync(list, forward[^1].Query, page => page.PreviousPage);
                Assert.Equal(expected, forward.SelectMany(page => page.Items));
                Assert.Equal(expected, backward.AsEnumerable().Reverse().SelectMany(page => page.Items));
            }
        }
    }

    private static IEnumerable<object[]> CasesWhere(Func<ColumnCase, bool> applies) =>
        from store in Store.NamesWithIndex
        from column in ColumnCases.All
        where applies(column.Value)
        select new object[] { store, column.Key };

    private static IEnumerable<Specimen> RowsIn(SpecimenQuery state) =>
        Store.All.Where(row => (!state.Narrow || row.Id % 5 == 0) && (state.Kind ?? row.Kind) == row.Kind);

    private async Task OpenAsync(string store, string column) =>
        (_store, _column) = (await Store.OpenAsync(store), ColumnCases.All[column]);

    private IComparable Identity(object value) => _column.IdentityIn(_store!, value);

    private List<IComparable> IdentitiesIn(Specimen row) => [.. _column.ValuesIn(row).Select(Identity).Distinct()];

    private IEnumerable<int> IdsWhere(SpecimenQuery state, Func<List<IComparable>, bool> passes) =>
        RowsIn(state).Where(row => passes(IdentitiesIn(row))).Select(row => row.Id);

    private IEnumerable<KeyValuePair<IComparable, int>> Tallies(SpecimenQuery state) =>
        RowsIn(state).SelectMany(IdentitiesIn).Where(value => value is not "").CountBy(value => value);

    private List<(IComparable, int?)> Counts(SpecimenQuery state) =>
        [.. Tallies(state).Select(tally => (tally.Key, (int?)tally.Value)).Order()];

    private List<(IComparable, int?)> Described(IEnumerable<QueryChoice> choices) =>
        [.. choices.Select(choice => (Identity(choice.Value!), choice.Count)).Order()];

    /// <summary>A choice keeps its column's type of number, which a tag helper converts.</summary>
    private object KeyValueOf(QueryChoice choice) =>
        choice.Value is byte or int
            ? Convert.ChangeType(choice.Value, _column.Key.ReturnType.GenericTypeArguments[0], null)
            : choice.Value!;

    /// <summary>
    /// Each load is in another culture, and is made again with a cache, which must change nothing whether it is cold or
    /// warm.
    /// </summary>
    private async Task<Results> LoadAsync(Builder list, SpecimenQuery state)
    {
        using var culture = new Culture(Cultures[_loads++ % Cultures.Length]);
        var results = await list.LoadAsync(_store!.Rows, state, new() { Store = _store.Index }, row => row.Id);
        for (var pass = 0; pass < 2 && _store.IsDatabase; pass++)
        {
            Assert.Equal(AllOf(results), AllOf(await list.LoadAsync(_store.Rows, state, _cached, row => row.Id)));
        }

        Assert.Empty(results.Issues);
        return results;
    }

    private List<object?> AllOf(Results results)
    {
        List<object?> all = [results.Total, results.NextPage?.After, .. results.Items];
        _ = Record.Exception(() => all.AddRange(_column.ChoicesIn(results)));
        _ = Record.Exception(() => all.Add(_column.Range?.BoundsIn(results)));
        return all;
    }

    private async Task<List<Results>> WalkAsync(Builder list, SpecimenQuery? from, Func<Results, SpecimenQuery?> onward)
    {
        List<Results> pages = [];
        for (; from is not null && pages.Count <= Store.All.Count; from = onward(pages[^1]))
        {
            pages.Add(await LoadAsync(list, from.ThroughUrl()));
        }

        return pages;
    }

    private async Task<bool> IsRefusedAsync(Builder list)
    {
        var isRefused = _column.IsUnorderedInSqlite && _store!.Name == "SQLite";
        if (isRefused)
        {
            Assert.Contains(
                "Store it as a number",
                (await Assert.ThrowsAsync<InvalidOperationException>(() => LoadAsync(list, new()))).Message);
        }

        return isRefused;
    }
}
