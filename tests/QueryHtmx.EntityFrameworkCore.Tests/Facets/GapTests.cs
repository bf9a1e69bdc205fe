namespace QueryHtmx.Tests;

/// <summary>Related rows that are missing, or that lack a value.</summary>
public class GapTests
{
    private static readonly Wine[] Wines = [new(1, 7, new(7, "Hill"), [2001, null]), new(2, 8, null, [2001, 2002])];

    private static readonly QueryList<SpecimenQuery, Wine> List =
        QueryList.For<SpecimenQuery, Wine>(wine => wine.Id).Page(query => query.Page, _ => 10);

    [Fact]
    public async Task A_value_without_a_name_is_not_offered()
    {
        var list =
            List.Facet(query => query.Ints, wine => wine.MakerId, facet => facet.Label(wine => wine.Maker!.Name));
        var results = await list.LoadAsync(Wines.AsQueryable(), new(), wine => wine.Id);
        Assert.Equal([new QueryChoice(7, "Hill", 1)], results.ChoicesOf(query => query.Ints));
    }

    [Fact]
    public async Task A_collection_s_items_may_be_null()
    {
        var state = new SpecimenQuery { Ints = [2002] };
        var results = await List.Facet(query => query.Ints, wine => wine.Years)
            .LoadAsync(Wines.AsQueryable(), state, wine => wine.Id);
        Assert.Equal([new(2001, null, 2), new QueryChoice(2002, null, 1)], results.ChoicesOf(query => query.Ints));
        Assert.Equal([Wines[1]], List.AnyOf(query => query.Ints, wine => wine.Years).Apply(Wines.AsQueryable(), state));
    }

    public sealed record Maker(int Id, string Name);

    public sealed record Wine(int Id, int MakerId, Maker? Maker, int?[] Years);
}
