namespace QueryHtmx.Tests;

public class LabelTests
{
    public static TheoryData<string> Stores => WareStore.Names;

    private static QueryList<WareQuery, Ware> MakersWith(
        Func<QueryFacet<WareQuery, Ware, int>, QueryFacet<WareQuery, Ware, int>> options) =>
        WareQuery.Bare.Switch(query => query.InStock, ware => ware.Stock > 0)
            .Facet(
                query => query.Makers, ware => ware.MakerId, facet => options(facet.Label(ware => ware.Maker!.Name)));

    private static string Labels(IEnumerable<QueryChoice> choices) =>
        string.Join(' ', choices.Select(choice => choice.Label ?? "?"));

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Names_are_in_the_visitor_s_alphabet_or_by_count_or_as_given(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        async Task<IReadOnlyList<QueryChoice>> ChoicesAsync(QueryList<WareQuery, Ware> list, string language)
        {
            using var culture = new Culture(language);
            return (await store.LoadAsync(list, new())).ChoicesOf(query => query.Makers);
        }

        Assert.Equal("acme Älg Birch Ørsted Zeta", Labels(await ChoicesAsync(MakersWith(facet => facet), "de")));
        Assert.Equal("acme Birch Zeta Älg Ørsted", Labels(await ChoicesAsync(MakersWith(facet => facet), "sv")));
        Assert.StartsWith("Birch Zeta ", Labels(await ChoicesAsync(MakersWith(facet => facet.Values(5, 1)), "de")));

        var frequent = WareStore.All.Select(ware => ware.Maker?.Name).OfType<string>().CountBy(maker => maker)
            .OrderByDescending(maker => maker.Value).ThenBy(maker => maker.Key, StringComparer.InvariantCulture);
        Assert.Equal(
            string.Join(' ', frequent.Select(maker => maker.Key)),
            Labels(await ChoicesAsync(MakersWith(facet => facet.ByCount()), "de")));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_chosen_value_has_its_name_without_results_but_not_if_it_is_outside_the_source(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        var list = MakersWith(facet => facet.Top(1).Except(query => query.NotMakers));
        var source = store.Rows.Where(ware => ware.MakerId != 1 && (ware.MakerId != 2 || ware.Stock == 0));
        var results =
            await list.LoadAsync(source, new() { Makers = [1, 2], NotMakers = [3], InStock = true }, ware => ware.Id);

        var labels = results.ChoicesOf(query => query.Makers)
            .ToDictionary(choice => (int)choice.Value!, choice => choice.Label);
        Assert.Equal((null, "Ørsted", "acme"), (labels[1], labels[2], labels[3]));
        Assert.Contains("acme", Labels(results.ChoicesOf(query => query.NotMakers)));
    }

    [Fact]
    public async Task All_names_of_a_facet_take_one_query_of_their_own_table()
    {
        await using var store = await WareStore.OpenAsync("SQLite");
        var list = WareQuery.Bare
            .Facet(query => query.Makers, ware => ware.Maker!.Id, facet => facet.Label(ware => ware.Maker!.Name + "!"))
            .Facet(
                query => query.Stickers,
                ware => ware.Stickers.Select(each => each.Id),
                facet => facet.Label(ware => ware.Stickers.Select(each => each.Name)));
        var results = await store.LoadAsync(list, new());

        Assert.Equal("crème gift new sale", Labels(results.ChoicesOf(query => query.Stickers)));
        Assert.StartsWith("acme! ", Labels(results.ChoicesOf(query => query.Makers)));
        Assert.Equal(5, store.Commands.Count);
        Assert.Equal(2, store.Commands.Count(command => !command.Contains("Wares") && command.Contains("\"Name\"")));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_search_among_choices_reaches_those_not_listed_and_follows_the_other_filters(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        var state = new WareQuery { InStock = true };
        var found = await MakersWith(facet => facet.Top(1))
            .FindChoicesAsync(store.Rows, state, query => query.Makers, "orst");
        Assert.Equal([new(2, "Ørsted", WareStore.All.Count(ware => ware is { MakerId: 2, Stock: > 0 }))], found);

        Task<IReadOnlyList<QueryChoice>> FindAsync<T>(
            System.Linq.Expressions.Expression<Func<WareQuery, T>> key, string text, WareQuery? from = null) =>
            WareQuery.List.FindChoicesAsync(store.Rows, from ?? new(), key, text, store.Context());

        Assert.Equal("crème", Labels(await FindAsync(query => query.Stickers, "CREME")));
        Assert.Equal("Birch Zeta", Labels(await FindAsync(query => query.Makers, "bir", new() { Makers = [1] })));
        Assert.Equal([Kind.Toy], (await FindAsync(query => query.Kind, "toy")).Select(choice => choice.Value));
        Assert.Empty(await FindAsync(query => query.Stickers, "a\0"));
        Assert.Empty(await FindAsync(query => query.Stickers, new string('a', 1001)));

        var home = Assert.Single(await FindAsync(query => query.Aisles, "chairs"));
        Assert.Equal("Chairs", home.Children.Single().Children.Single().Label);
        var size = Assert.Single(await FindAsync(query => query.Features, "size 10"));
        Assert.Equal("10", size.Children.Single().Value);
    }

    [Fact]
    public void A_label_or_an_option_that_does_not_fit_says_so()
    {
        Assert.Contains("same collection", Assert.Throws<ArgumentException>(() => WareQuery.Bare.Facet(
            query => query.Stickers,
            ware => ware.Stickers.Select(each => each.Id),
            facet => facet.Label(ware => ware.Features.Select(each => each.Name)))).Message);
        Assert.Contains(
            "Remove All()", Assert.Throws<InvalidOperationException>(() => MakersWith(facet => facet.All())).Message);
    }
}
