using System.Text;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public class SearchTests
{
    private static readonly QueryList<SpecimenQuery, Specimen> Plain = SpecimenQuery.List.Search(
        query => query.Search, row => row.Name);
    private static readonly QueryList<SpecimenQuery, Specimen> Folded = SpecimenQuery.List.SearchFolded(
        query => query.Search, row => row.Folded);
    private static readonly QueryList<SpecimenQuery, Specimen> FoldedV1 = SpecimenQuery.List.SearchFolded(
        query => query.Search, row => row.FoldedV1);

    /// <summary>What is typed, and all names that it finds.</summary>
    private static readonly string[][] Examples =
    [
        ["Cryin’", "Cryin'"], ["cryin´", "Cryin'"], ["don't", "Don’t Stop"], ["DONʼT", "Don’t Stop"],
        ["'n'", "rock `n´ roll"],
        ["red wine", "red wine glass", "wine, red", "red  wine"], ["\"red wine\"", "red wine glass", "red  wine"],
        ["„wine glass“ red", "red wine glass"],
        ["12\"", "12\" vinyl"], ["\"no", "He said \"no\""], ["\"red"], ["“le", "«Le Monde»"], ["-minus", "-minus"],
        ["-red"],
        ["izmir", "İzmir"], ["DIYARBAKIR", "Diyarbakır"], ["ΒΟΡΡΆΣ", "Βορράς"], ["βορρας", "Βορράς"], ["οδός", "ΟΔΟΣ"],
        ["елка", "Ёлка"],
        ["strasse", "Straße", "STRASSE"], ["straß", "Straße", "STRASSE"], ["stras", "Straße", "STRASSE"], ["strase"],
        ["asthor", "Ásþór"], ["aero", "Ærø"],
        ["lodz", "Łódź"], ["café", "Café", "Cafe\u0301 noir"], ["\"cafe noir\"", "Cafe\u0301 noir"],
        ["office", "ﬁne ofﬁce"], ["tokyo 12", "Ｔｏｋｙｏ １２"],
        ["\u2068a@b.example\u2069", "a@b.example"], ["AB‑1234", "AB-1234"], ["cd-77", "CD‑77"],
        ["1990-1995", "1990–1995"], ["software", "soft\u00ADware"],
        ["احمد", "أحمد"], ["محمد", "مُحَمَّد"], ["الامارات", "الإمارات"], ["مصطفي", "مصطفى"], ["سوريه", "سورية"],
        ["كتاب", "کتاب"], ["2024", "٢٠٢٤"],
        ["שלום", "שָׁלוֹם"], ["יִשְׂרָאֵל", "ישראל"], ["たわー", "東京タワー"], ["ガイド", "ｶﾞｲﾄﾞ"], ["がき", "か\u3099き"],
        ["한국", "\u1112\u1161\u11AB\u1100\u116E\u11A8"],
        ["%", "100% a_b"], ["a_b", "100% a_b"], ["a.c", "[x] (y) a.c"], ["[x]", "[x] (y) a.c"],
        ["\\d a|b", "C++ ^$ a|b \\d"], ["wait...", "wait…"],
        ["❤ love", "❤️ love"], ["𐐼𐐇𐐝", "𐐔𐐯𐑅"], ["\"no break\"", "no\u00A0break"], ["\"two lines\"", "two\nlines"],
        ["lumentm 1/2", "Lumen™ ½"], ["no5 20°c", "№5 at 20℃"], ["3kg", "㈱ 3㎏"],
        ["massstab", "Maßstab"], ["sss", "Maßstab"], ["ssss"], ["strassse"],
        ["a\0"],
    ];

    public static TheoryData<string> Stores => [.. Store.Names];

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Both_searches_find_text_however_it_is_typed(string name)
    {
        using var culture = new Culture("tr");
        await using var store = await Store.OpenAsync(name);
        foreach (var example in Examples)
        {
            Assert.Equal(example, (await FindAsync(Plain, store, example[0])).Prepend(example[0]));
            Assert.Equal(example, (await FindAsync(Folded, store, example[0])).Prepend(example[0]));
        }
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_row_s_own_name_retyped_finds_it(string name)
    {
        await using var store = await Store.OpenAsync(name);
        foreach (var own in Specimens.Names)
        {
            string[] retyped =
            [
                own, own.ToUpperInvariant(), own.ToLowerInvariant(), own.Normalize(),
                own.Normalize(NormalizationForm.FormD), $" \u2068{own}\u2069 ", own.Replace('\'', '’'),
            ];
            foreach (var typed in retyped.Distinct())
            {
                Assert.Contains(own, await FindAsync(Plain, store, typed));
                Assert.Contains(own, await FindAsync(Folded, store, typed));
                Assert.Contains(own, await FindAsync(FoldedV1, store, typed));
            }
        }
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Any_part_of_a_name_finds_what_the_naive_version_does(string name)
    {
        await using var store = await Store.OpenAsync(name);
        static bool Holds(string text, string part, NormalizationForm form) =>
            QuerySearch.FoldV2(text)
                .Normalize(form).Contains(QuerySearch.FoldV2(part).Normalize(form), StringComparison.Ordinal);

        var names = Specimens.Names.Where(text => !text.Any(char.IsSurrogate)).ToList();
        var (random, words) =
            (new Random(1), names.SelectMany(text => text.Split()).Where(word => word != "").ToArray());
        for (var round = 0; round < 150; round++)
        {
            var word = words[random.Next(words.Length)].Replace("\"", "");
            var start = random.Next(word.Length);
            var part = word[start..random.Next(start + 1, word.Length + 1)];

            // A row that holds a syllable in its parts may also be found by the first of them.
            var found = await FindAsync(Plain, store, part);
            Assert.Empty(
                names.Where(text => Holds(text, part, NormalizationForm.FormC))
                    .Except(found).Select(missed => (part, missed)));
            Assert.All(found, text => Assert.True(Holds(text, part, NormalizationForm.FormD), $"{part} found {text}"));
        }
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task The_longest_searches_run_and_longer_ones_are_an_issue(string name)
    {
        await using var store = await Store.OpenAsync(name);
        string[] longest =
        [
            string.Join('´', Enumerable.Repeat('a', 500)), new('ß', 1000), new('한', 1000), "a"
                + new string('\u0301', 999), new('ﷺ', 150),
            string.Join(' ', Enumerable.Range(0, 100).Select(number => $"sæssion{number}")),
        ];
        foreach (var list in new[] { Plain, Folded, FoldedV1 })
        {
            foreach (var text in longest)
            {
                Assert.Empty((await list.LoadAsync(store.Rows, new() { Search = text }, row => row.Id)).Issues);
            }

            var refused = await list.LoadAsync(store.Rows, new() { Search = new('ﷺ', 1000) }, row => row.Id);
            Assert.Equal((0, "search"), (refused.Total, Assert.Single(refused.Issues).Key));
        }
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_collation_that_ignores_case_and_a_missing_navigation_can_be_searched(string name)
    {
        await using var store = await Store.OpenAsync(name);
        var expected = Store.All.Where(
            row => row.Brand.EndsWith("irch", StringComparison.Ordinal)
                && row.Shelf?.Room == "Attic").Select(row => row.Name);
        var list = SpecimenQuery.List.Search(
            query => query.Search, row => row.Brand, row => row.Shelf!.Room, row => row.Note);
        Assert.Equal(expected, await FindAsync(list, store, "BIRCH attic"));

        var folded = SpecimenQuery.List.SearchFolded(query => query.Search, row => row.Brand, row => row.Note);
        Assert.NotEmpty(await FindAsync(folded, store, "acme"));
    }

    [SkippableFact]
    public async Task A_table_valued_function_is_searched_as_a_table_is()
    {
        await using var store = await Store.OpenAsync("PostgreSQL");
        await store.Db.Database.ExecuteSqlRawAsync(
            """CREATE FUNCTION "ShelvesFrom"(least_rank int) RETURNS SETOF "Shelf" LANGUAGE sql AS 'SELECT * FROM "Shelf" WHERE "Rank" >= least_rank'""");
        var list = QueryList.For<SpecimenQuery, Shelf>(shelf => shelf.Id)
            .Search(query => query.Search, shelf => shelf.Room).Page(query => query.Page, _ => 9);

        Assert.Equal(
            [1], (await list.LoadAsync(store.Db.ShelvesFrom(0), new() { Search = "hÁll" }, shelf => shelf.Rank)).Items);
    }

    private static async Task<IReadOnlyList<string>> FindAsync(
        QueryList<SpecimenQuery, Specimen> list, Store store, string text) =>
        (await list.LoadAsync(store.Rows, new() { Search = text }, row => row.Name)).Items;
}
