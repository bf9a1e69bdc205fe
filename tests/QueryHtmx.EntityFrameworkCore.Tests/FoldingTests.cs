using System.Globalization;
using System.Text;

namespace QueryHtmx.Tests;

public class FoldingTests
{
    /// <summary>Stored columns depend on these.</summary>
    [Theory]
    [InlineData("Café  Noir,\u00A0Ørsted\n", "CAFE NOIR, ORSTED ")]
    [InlineData("it’s it´s it`s “a” «b» AB‑1 1–2 ½", "IT'S IT'S IT'S \"A\" \"B\" AB-1 1-2 1/2")]
    [InlineData("أَحْمَد إلى ســورية کی ٢٠۲۴", "احمد الي سوريه كي 2024")]
    [InlineData("שָׁלוֹם", "שלומ")]
    [InlineData("ｶﾞｲﾄﾞ タワー 한글 कु ❤️", "がいど たわー 한글 कु ❤")]
    public void The_second_folding_gives_one_spelling_and_keeps_it(string text, string folded) =>
        Assert.Equal((folded, folded), (QuerySearch.FoldV2(text), QuerySearch.FoldV2(folded)));

    [Fact]
    public async Task Under_invariant_globalization_both_foldings_and_the_search_are_the_same()
    {
        var command = Repository.Command(AppContext.BaseDirectory, "dotnet", typeof(FoldingTests).Assembly.Location);
        command.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        command.StandardOutputEncoding = Encoding.UTF8;
        var (usual, invariant) = ((await ReportAsync()).Split('\n'), (await Repository.RunAsync(command)).Split('\n'));

        Assert.Equal(usual.Length, invariant.Length);
        Assert.Empty(
            usual.Zip(invariant)
                .SkipLast(1).Where(lines => lines.First != lines.Second).Select(lines => $"{lines}").ToList());

        // Release 1.1.0 left the accent in a column that it filled there.
        Assert.Equal(("CAFE", "CAFE CAFÉ"), (usual[^1], invariant[^1]));
    }

    /// <summary>A line for each character, for seeded mixtures of letters and marks, and for some searches.</summary>
    public static async Task<string> ReportAsync()
    {
        // The case of the newest letters depends on the versions of ICU and .NET.
        static bool IsOld(int code) =>
            code is not (0x019B or 0x0264 or 0x1C8A or (>= 0xA7C0 and <= 0xA7F1)) && Rune.GetUnicodeCategory(new(code)) != UnicodeCategory.Control;

        var characters = Enumerable.Range(0, 0x10000)
            .Concat(Enumerable.Range(0x1D100, 0x700)).Where(Rune.IsValid).Where(IsOld).Select(char.ConvertFromUtf32);
        var random = new Random(1);
        var mixtures = Enumerable.Range(0, 5000)
            .Select(
                _ => new string(
                    random.GetItems<char>(
                        "aéệ\u0323\u0302ש\u05C1\u05BC\u05B8ا\u0654\u064E\u0651क\u093C\u094Dか\u3099하\u1112\u1161\u11ABே\u0BBE",
                        5)));
        var lines = characters.Concat(mixtures)
            .Concat(Specimens.Names)
            .Select(text => $"{text} {QuerySearch.Fold(text)} {QuerySearch.FoldV2(text)}")
            .ToList();

        await using var database = await Database.CreateAsync(
            "SQLite", [new() { Id = 1, Name = "Café", Folded = "CAFE" }, new() { Id = 2, Folded = "CAFÉ" }]);
        lines.AddRange(ItemQuery.List.Apply(database.Items, new() { Search = "cafe" }).Select(item => item.Name));
        lines.Add(
            string.Join(
                ' ', ItemQuery.List.Apply(database.Items, new() { Loose = "Café" }).Select(item => item.Folded)));
        return string.Join('\n', lines);
    }
}
