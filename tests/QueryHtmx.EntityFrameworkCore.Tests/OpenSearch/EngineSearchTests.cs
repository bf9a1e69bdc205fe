using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public class EngineSearchTests
{
    private static readonly string[] Titles =
    [
        "Floor lamp", "Lamp shade", "Clamp", "Lamp", "Café chair", "red wine glass", "redder wines", "O'Malley's C++",
        "東京タワー", "title:(a OR b) AND *", "Lamb",
    ];

    [SkippableFact]
    public async Task A_search_finds_the_starts_of_words_with_the_best_first_and_its_text_is_no_syntax()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With(Titles);
        await db.Memos.Where(memo => memo.Id == 3)
            .ExecuteUpdateAsync(set => set.SetProperty(memo => memo.Code, "AB-1234"));
        var exact = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));
        var forgiving = engine.Open<Memo>(index => index.Add(MemoQuery.List).ForgiveTypos = true);
        (string Text, string Exact, string? Forgiving)[] cases =
        [
            ("lamp", "4 2 1", null), ("LAM", "11 4 2 1", null), ("amp", "", null), ("lamp -sha", "4 1", null),
            ("cafe CH", "5", null), ("\"red wine\"", "6", null), ("red wine", "6 7", null), ("o’mal", "8", null),
            ("c++", "8", null), ("京タ", "9", null), ("b12", "3", null), ("ab-1234", "3", null),
            ("*", "10", null), ("l*", "", null), ("title:(a", "10", null), ("lamp OR chair", "", null),
            ("lapm", "", "4 2 1"), ("flor lamp", "", "1"), ("chiar -lamp", "", "5"), ("lamp -shaed", "4 2 1", null),
            ("ab1235", "", null), (string.Join(' ', Enumerable.Range(0, 100).Select(word => $"w{word}")), "", null),
            (new('ﷺ', 160), "", null), (new('a', 1000), "", null),
        ];
        foreach (var (text, expected, forgiven) in cases)
        {
            async Task<string> FindAsync(QueryStore index) =>
                string.Join(' ', (await db.LoadAsync(index, $"search={Uri.EscapeDataString(text)}")).Items);
            Assert.Equal(
                (text, expected, forgiven ?? expected), (text, await FindAsync(exact), await FindAsync(forgiving)));
        }
    }

    [SkippableFact]
    public async Task Every_name_is_found_by_itself_in_any_script()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With(Specimens.Names);
        var index = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));
        foreach (var (place, name) in Specimens.Names.Index().Where(each => each.Item != "-minus"))
        {
            Assert.Contains(place + 1, (await db.LoadAsync(
                index, $"search={Uri.EscapeDataString(name.ToUpperInvariant())}")).Items);
            Assert.Contains(
                place + 1, (await db.LoadAsync(index, $"where=title:is:{Uri.EscapeDataString(name)}")).Items);
        }
    }

    [SkippableFact]
    public async Task A_table_s_condition_looks_anywhere_in_text_of_any_length()
    {
        await using var engine = new Engine();
        await using var db =
            MemoDb.With("a*c", "abc", "a?\\", $"long {new string('語', 20_000)} end", $"x {new string('a', 1000)}");
        var index = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));
        (string, int)[] cases =
        [
            ("has:*", 1), ("has:b", 2), ("has:?\\", 3), ("has:語 en", 4), ("starts:long", 4),
            ($"has:{new string('a', 1000)}", 5),
        ];
        foreach (var (condition, id) in cases)
        {
            Assert.Equal([id], (await db.LoadAsync(index, $"where=title:{Uri.EscapeDataString(condition)}")).Items);
        }
    }

    [SkippableFact]
    public async Task Choices_are_found_and_relevance_is_paged_as_in_the_database()
    {
        await using var engine = new Engine();
        await using var store = await WareStore.OpenAsync("SQLite");
        var list = WareQuery.List
            .Facet(
                query => query.Colours, ware => ware.Editions.Select(edition => edition.Colour!), facet => facet.Top(1))
            .Facet(query => query.Sizes, ware => ware.Maker!.Name, facet => facet.Top(2))
            .When(query => query.Available, ware => ware.Editions.Any(edition => edition.Stock > 0))
            .SameItem(ware => ware.Editions)
            .Sort(by => by.Relevance().Descending(ware => ware.Rating)).Cursor(query => query.After, _ => 4);
        async Task<List<object?>> AnswersAsync()
        {
            List<object?> answers = [];
            foreach (var text in new[] { "", "e", "CREME", "l e", "zz" })
            {
                var state = new WareQuery { Available = text != "e" };
                answers.AddRange(
                    await list.FindChoicesAsync(store.Rows, state, query => query.Stickers, text, store.Context()));
                answers.AddRange(
                    await list.FindChoicesAsync(store.Rows, state, query => query.Colours, text, store.Context()));
                answers.AddRange(
                    await list.FindChoicesAsync(store.Rows, state, query => query.Sizes, text, store.Context()));
            }

            for (WareQuery? state = new() { Search = "cafe" }; state is not null;)
            {
                var page = await store.LoadAsync(list, state);
                answers.AddRange([.. page.Items, page.NextPage?.After, page.PreviousPage?.After]);
                state = page.NextPage;
            }

            return answers;
        }

        var expected = await AnswersAsync();
        await store.IndexAsync(engine, list);
        Assert.Equal(expected, await AnswersAsync());
    }
}
