using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

/// <summary>What the laws for single columns do not reach.</summary>
public class SchemaTests
{
    private static readonly QueryList<SpecimenQuery, Specimen> List = SpecimenQuery.List;

    public static TheoryData<string> Stores => [.. Store.Names];

    public static TheoryData<string> Databases => [.. Store.Names.Except(["Memory"])];

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Flags_and_ranges_work_on_an_enum_that_is_stored_by_name(string name)
    {
        await using var store = await Store.OpenAsync(name);
        foreach (var marks in new[] { Marks.Light, Marks.Loud, Marks.Light | Marks.Loud })
        {
            Check(
                row => row.Marks.HasFlag(marks),
                List.Flags(query => query.Marks, row => row.Marks).Apply(store.Rows, new() { Marks = marks }));
            Check(
                row => row.NamedMarks.HasFlag(marks),
                List.Flags(query => query.Marks, row => row.NamedMarks).Apply(store.Rows, new() { Marks = marks }));
        }

        var results = await List.Facet(query => query.IntRange, row => (int)row.NamedMarks)
            .LoadAsync(store.Rows, new() { IntRange = new(1, 2) }, row => row.Id);
        Assert.Equal(
            Store.All.Where(row => row.NamedMarks is Marks.Light or Marks.Loud).Select(row => row.Id), results.Items);
        Assert.Equal(new(0, 3), results.BoundsOf(query => query.IntRange));
    }

    [SkippableTheory, MemberData(nameof(Databases))]
    public async Task A_negation_through_a_missing_navigation_is_the_same_in_memory(string name)
    {
        await using var store = await Store.OpenAsync(name);
        Expression<Func<Specimen, bool>>[] conditions =
        [
            row => !row.Shelf!.IsLit, row => row.Shelf!.IsLit == false, row => !(row.Shelf!.IsLit || row.Id > 20),
            row => !(row.Shelf!.Rank > 0), row => row.Shelf!.Room != "Attic", row => !row.Shelf!.Room.Contains("tt"),
        ];
        foreach (var list in conditions.Select(condition => List.When(_ => true, condition)))
        {
            Assert.Equal(
                list.Apply(store.Rows, new()).Select(row => row.Id),
                list.Apply(Store.All.AsQueryable(), new()).Select(row => row.Id));
        }
    }

    [SkippableTheory, MemberData(nameof(Databases))]
    public async Task A_cast_of_the_developer_s_own_means_what_it_does_to_Entity_Framework(string name)
    {
        await using var store = await Store.OpenAsync(name);
        var results = await List.Facet(query => query.Ints, row => (int)row.Rating)
            .LoadAsync(store.Rows, new() { Ints = [4] }, row => row.Id);

        Assert.Equal(
            store.Rows.Where(row => (int)row.Rating == 4).OrderBy(row => row.Id).Select(row => row.Id), results.Items);
        Assert.Contains(new(4, Count: results.Items.Count), results.ChoicesOf(query => query.Ints));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_value_between_or_beyond_those_that_a_column_can_hold_finds_the_right_rows(string name)
    {
        await using var store = await Store.OpenAsync(name);
        foreach (var end in new[] { 1.005m, -1.005m, -0.995m, 1e27m, -1e27m })
        {
            var query = new SpecimenQuery { DecimalRange = new(end, end), DoubleRange = new((double)end * 1e200, (double)end * 1e200) };
            Check(
                row => row.InCents >= end,
                List.AtLeast(q => q.DecimalRange.Min, row => row.InCents).Apply(store.Rows, query));
            Check(
                row => row.InCents <= end,
                List.AtMost(q => q.DecimalRange.Max, row => row.InCents).Apply(store.Rows, query));
            Check(_ => false, List.Equal(q => q.DecimalRange.Min, row => row.InCents).Apply(store.Rows, query));
            Check(
                row => row.Price >= end,
                List.AtLeast(q => q.DecimalRange.Min, row => row.Price).Apply(store.Rows, query));
            Check(
                row => row.Shelf?.Rank <= end,
                List.AtMost(q => q.DecimalRange.Max, row => row.Shelf!.Rank).Apply(store.Rows, query));
            Check(
                row => row.Weight <= query.DoubleRange.Max,
                List.AtMost(q => q.DoubleRange.Max, row => row.Weight).Apply(store.Rows, query));
            Check(
                _ => end > 0, List.AtMost(q => q.DoubleRange.Max * 1e200, row => row.Rating).Apply(store.Rows, query));
        }
    }

    [SkippableTheory, MemberData(nameof(Databases))]
    public async Task Spellings_that_the_database_takes_for_one_value_are_one_choice(string name)
    {
        await using var store = await Store.OpenAsync(name);
        int CountOf(string brand) =>
            Store.All.Count(row => row.Brand.Equals(brand, StringComparison.OrdinalIgnoreCase));
        async Task CheckAsync(IEnumerable<string>? given, int? top, string[] chosen, params string[] expected)
        {
            var list = List.Facet(query => query.Kind, row => row.Kind)
                .Facet(query => query.Texts, row => row.Brand, given, top);
            var results = await list.LoadAsync(store.Rows, new() { Texts = chosen }, row => row.Id);
            var choices = results.ChoicesOf(query => query.Texts)
                .Where(choice => choice.Count > 0).Select(choice => (Brand: (string)choice.Value!, choice.Count));

            Assert.Equal(
                expected.Select(brand => (brand.ToUpperInvariant(), (int?)CountOf(brand))).Order(),
                choices.Select(each => (each.Brand.ToUpperInvariant(), each.Count)).Order());
            Assert.Empty(chosen.Except(choices.Select(choice => choice.Brand)));
            Assert.Equal(results.Items.Count, results.Total);
        }

        string[] many = ["aCME", "bIRCH", .. Enumerable.Range(0, 70).Select(number => $"Other {number}"), "Cobalt"];
        await CheckAsync(null, null, ["aCmE"], "Acme", "Birch", "Cobalt");
        await CheckAsync(null, 1, ["aCmE", "COBALT"], "Acme", "Cobalt");
        await CheckAsync(null, null, ["aCmE", "AcMe"], "Acme", "Acme", "Birch", "Cobalt");
        await CheckAsync(["aCME", "bIRCH", "cOBALT"], null, [], "Acme", "Birch", "Cobalt");
        await CheckAsync(many, null, ["BirCH"], "Acme", "Birch", "Cobalt");
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Converted_and_composite_keys_serve_a_cursor_and_a_facet_on_a_collection(string name)
    {
        await using var store = await Store.OpenAsync(name);
        var list = QueryList.For<SpecimenQuery, Specimen>(row => new { row.Sku, row.Id })
            .Facet(query => query.Ints, row => row.Variants.Select(variant => variant.Stock))
            .Cursor(query => query.After, _ => 9);

        Assert.Equal(
            Store.All.OrderBy(row => row.Sku.Value).Select(row => row.Id),
            await WalkAsync(list, store.Rows, row => row.Id));
        Assert.Contains(
            new(5, Count: Store.All.Count(row => row.Variants.Exists(variant => variant.Stock == 5))),
            (await list.LoadAsync(store.Rows, new(), row => row.Id)).ChoicesOf(query => query.Ints));
    }

    [SkippableTheory, MemberData(nameof(Databases))]
    public async Task A_projection_s_or_an_outer_join_s_nulls_come_last_too(string name)
    {
        await using var store = await Store.OpenAsync(name);
        var list = QueryList.For<SpecimenQuery, Line>(line => line.Id)
            .Sort(by => by.Ascending(line => line.Rank)).Cursor(query => query.After, _ => 9);
        var projected = store.Rows.Select(row => new Line { Id = row.Id, Rank = row.Shelf!.Rank });
        var joined = store.Rows.LeftJoin(
            store.Db.Set<Shelf>(), row =>
                EF.Property<int?>(row, "ShelfId"), shelf =>
                    shelf.Id, (row, shelf) => new Line { Id = row.Id, Rank = shelf!.Rank });

        var expected = Store.All.OrderBy(row => row.Shelf?.Rank ?? int.MaxValue).Select(row => row.Id);
        Assert.Equal(expected, await WalkAsync(list, projected, line => line.Id));
        Assert.Equal(expected, await WalkAsync(list, joined, line => line.Id));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Text_in_many_scripts_is_walked_in_the_store_s_own_order(string name)
    {
        await using var store = await Store.OpenAsync(name);
        var list = List.Sort(by => by.Ascending(row => row.Name)).Cursor(query => query.After, _ => 1);
        var byCodePoint = Store.All.OrderBy(
            row => Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(row.Name)), StringComparer.Ordinal);

        var expected = name == "MariaDB"
            ? store.Rows.OrderBy(row => row.Name).ThenBy(row => row.Id).AsEnumerable()
            : byCodePoint;
        Assert.Equal(expected.Select(row => row.Id), await WalkAsync(list, store.Rows, row => row.Id));
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_condition_and_a_selection_treat_a_missing_navigation_as_null(string name)
    {
        await using var store = await Store.OpenAsync(name);
        var list = List.When(
            _ => true, row => row.Shelf!.Rank > 0 || row.Note!.Contains("ak") || row.Address!.Zip == 0);
        var expected = Store.All.Where(row => row.Shelf?.Rank > 0 || row.Note == "oak" || row.Address?.Zip == 0);

        Assert.Equal(
            expected.Select(row => row.Shelf?.Room),
            (await list.LoadAsync(store.Rows, new(), row => row.Shelf!.Room)).Items);
    }

    [SkippableTheory, MemberData(nameof(Databases))]
    public async Task What_the_database_cannot_work_out_is_named_with_its_mend(string name)
    {
        await using var store = await Store.OpenAsync(name);
        (QueryList<SpecimenQuery, Specimen> List, string Message)[] mistakes =
        [
            (List.Facet(query => query.Ints, row => row.Initial), "cannot work out 'row => row.Initial"),
            (List.AnyOf(query => query.Ints, row => row.Sku.Value), "row => row.Sku, and not row => row.Sku.Value"),
            (List.Sort(by => by.Ascending(row => row.Initial)), "store the value in a column"),
            (List.Sort(by => by.Ascending(row => row.Extent)), "Name one of its properties"),
            (List.Sort(by => by.Ascending(row => row.Variants)), "is a collection"),
            (List.Search(query => query.Search, row => row.Code!.Value.Text), "cannot work out 'row => row.Code"),
            (List.Facet(query => query.Ints, row => row.Variants.Select(variant => variant.GetHashCode())), "cannot work out the collection"),
            (List.When(_ => true, row => row.Initial > 0), "cannot work out the condition"),
        ];
        foreach (var (list, message) in mistakes)
        {
            var query = new SpecimenQuery { Ints = [1], Search = "a" };
            Assert.Contains(
                message,
                (await Assert.ThrowsAsync<InvalidOperationException>(() => list.LoadAsync(store.Rows, query, row => row.Id))).Message);
            Assert.Contains(
                message, Assert.Throws<InvalidOperationException>(() => list.Apply(store.Rows, query)).Message);
        }
    }

    private static void Check(Func<Specimen, bool> expected, IQueryable<Specimen> actual) =>
        Assert.Equal(Store.All.Where(expected).Select(row => row.Id), actual.Select(row => row.Id));

    private static async Task<List<int>> WalkAsync<TRow>(
        QueryList<SpecimenQuery, TRow> list, IQueryable<TRow> rows, Expression<Func<TRow, int>> id)
    {
        List<int> ids = [];
        for (var query = new SpecimenQuery(); query is not null && ids.Count <= Store.All.Count;)
        {
            var results = await list.LoadAsync(rows, query.ThroughUrl(), id);
            ids.AddRange(results.Items);
            query = results.NextPage;
        }

        return ids;
    }

    private sealed class Line
    {
        public int Id { get; init; }

        public int Rank { get; init; }
    }
}
