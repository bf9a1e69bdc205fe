namespace QueryHtmx.Tests;

public class TreeTests
{
    private static readonly QueryList<WareQuery, Ware> List = WareQuery.Bare
        .Switch(query => query.InStock, ware => ware.Stock > 0)
        .Tree(
            query => query.Aisles,
            ware => ware.AisleId,
            (Aisle aisle) => aisle.Id,
            aisle => aisle.ParentId,
            aisle => aisle.Name);

    [SkippableTheory, MemberData(nameof(WareStore.Names), MemberType = typeof(WareStore))]
    public async Task It_lists_the_nodes_that_the_source_has_rows_in_whatever_else_is_chosen(string name)
    {
        await using var store = await WareStore.OpenAsync(name);
        foreach (var state in new WareQuery[] { new(), new() { Search = "nothing", Aisles = [9] } })
        {
            var roots = (await store.LoadAsync(WareQuery.List, state)).ChoicesOf(query => query.Aisles);
            Assert.Equal("Attic Garden Home(Lamps Seats(Benches Chairs(Folding)))", Outline(roots));
        }
    }

    [Fact]
    public async Task A_cycle_is_an_issue_and_loses_no_row()
    {
        var aisles = WareStore.Aisles;
        aisles[1].ParentId = 4;
        var results = await LoadAsync(aisles, new() { Aisles = [2] });

        Assert.Equal(
            "Attic Garden Home(Lamps) Seats(Benches Chairs(Folding))",
            Outline(results.ChoicesOf(query => query.Aisles)));
        Assert.Equal(WareStore.All.Count(ware => ware.AisleId is >= 2 and <= 5), results.Total);
        Assert.StartsWith("The parents of Aisle 2, 3, 4 form a cycle", Assert.Single(results.Issues).Reason);
    }

    [Fact]
    public async Task A_node_that_is_filtered_out_is_not_listed()
    {
        var results = await LoadAsync(WareStore.Aisles.Where(aisle => aisle.Name != "Lamps"), new());
        Assert.Equal(
            "Attic Garden Home(Seats(Benches Chairs(Folding)))", Outline(results.ChoicesOf(query => query.Aisles)));
    }

    [Fact]
    public async Task A_very_deep_tree_overflows_no_stack()
    {
        var aisles = Enumerable.Range(1, 30_000).Select(id => new Aisle { Id = id, ParentId = id + 1 });
        var results = await LoadAsync(aisles, new() { Aisles = [30_000] });
        Assert.Equal(
            WareStore.All.Count(ware => ware.AisleId is not null),
            results.ChoicesOf(query => query.Aisles).Single().Count);
        Assert.Equal(results.Total, results.ChoicesOf(query => query.Aisles).Single().Count);
    }

    [Fact]
    public async Task Missing_nodes_and_unfitting_ids_name_the_mend()
    {
        var missing = await Assert.ThrowsAsync<InvalidOperationException>(
            () => List.LoadAsync(WareStore.All.AsQueryable(), new(), ware => ware.Id));
        Assert.Contains("TreeNodes", missing.Message);
        Assert.Contains("foreign keys", Assert.Throws<ArgumentException>(() => WareQuery.Bare.Tree(
            query => query.Stars,
            ware => ware.Maker,
            (Aisle aisle) => aisle.Id,
            aisle => aisle.ParentId,
            aisle => aisle.Name)).Message);
    }

    private static Task<QueryResults<WareQuery, int>> LoadAsync(IEnumerable<Aisle> aisles, WareQuery query) =>
        List.LoadAsync(
            WareStore.All.AsQueryable(), query, new() { TreeNodes = [aisles.AsQueryable()] }, ware => ware.Id);

    private static string Outline(IEnumerable<QueryChoice> nodes) =>
        string.Join(
            ' ', nodes.Select(node => node.Children is [] ? node.Label : $"{node.Label}({Outline(node.Children)})"));
}
