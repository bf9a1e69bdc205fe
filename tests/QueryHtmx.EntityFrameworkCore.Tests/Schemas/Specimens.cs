namespace QueryHtmx.Tests;

/// <summary>
/// Seeded rows. Each column has few values, so that rows tie, and they are those that break a careless query.
/// </summary>
internal static class Specimens
{
    public static readonly string[] Names =
    [
        "Cryin'", "Don’t Stop", "rock `n´ roll", "red wine glass", "wine, red", "red  wine", "He said \"no\"",
        "Lumen™ ½", "№5 at 20℃", "Henry Ⅳ‼", "㈱ 3㎏", "ﷺ", "Maßstab", "12\" vinyl", "«Le Monde»",
        "İzmir", "Diyarbakır", "Βορράς", "ΟΔΟΣ", "Ёлка", "Україна", "Straße", "STRASSE", "Ásþór", "Œuvre", "Ærø",
        "Łódź", "Café", "Cafe\u0301 noir",
        "Việt Nam", "ﬁne ofﬁce", "Ｔｏｋｙｏ １２", "أحمد", "مُحَمَّد", "الإمارات", "مصطفى", "سورية", "کتاب", "٢٠٢٤",
        "שָׁלוֹם", "ישראל", "東京タワー", "ｶﾞｲﾄﾞ",
        "か\u3099き", "한글", "\u1112\u1161\u11AB\u1100\u116E\u11A8", "हिन्दी", "क़लम", "น้ำ", "AB-1234", "CD‑77",
        "1990–1995", "-minus", "a@b.example",
        "soft\u00ADware", "100% a_b", "axb", "[x] (y) a.c", "abc", "C++ ^$ a|b \\d", "wait…", "❤️ love", "😀 smile",
        "𝐁𝐨𝐥𝐝", "𐐔𐐯𐑅", "no\u00A0break", "two\nlines",
    ];

    /// <summary>Oslo's clocks go forward on the day after.</summary>
    public static readonly DateTime Start = new(2024, 3, 30, 22, 0, 0, DateTimeKind.Utc);

    public static List<Specimen> Create()
    {
        var random = new Random(1);
        var shelves = Enumerable.Range(0, 4)
            .Select(
                rank =>
                    new Shelf { Rank = rank - 1, Room = rank % 2 == 0 ? "Hall" : "Attic", Built = Start.AddDays(rank) })
            .ToArray();
        Topic[] topics = [new() { Id = 1 }, new() { Id = 2 }, new() { Id = 3 }];
        return [.. Names.Select((name, index) => Create(random, index + 1, name, shelves, topics))];
    }

    private static Specimen Create(Random random, int id, string name, Shelf[] shelves, Topic[] topics)
    {
        T One<T>(params T[] values) => values[random.Next(values.Length)];
        List<T> Some<T>(Func<T> create) => [.. Enumerable.Range(0, random.Next(4)).Select(_ => create())];
        DateTime Time() => Start.AddHours(One(0, 1, 2, 24, 25)).AddMilliseconds(One(0, 0, -1));
        DateTimeOffset Moment() => new DateTimeOffset(Time()).ToOffset(TimeSpan.FromHours(One(0, 2, -9.5)));

        var row = id % 3 == 0 ? new RareSpecimen { Rarity = One(0, 1, 2) } : new Specimen();
        (row.Id, row.Name, row.FoldedV1) = (id, name, QuerySearch.Fold(name));
        row.Folded = QuerySearch.FoldV2(name);
        row.Note = One(null, "", "", "", "ink", "oak", "pen", "tin");
        row.Brand = One("Acme", "ACME", "acme", "Birch", "birch", "Cobalt");
        (row.Active, row.Checked) = (One(true, false), One<bool?>(true, false, null));
        (row.Level, row.Stock, row.Views) =
            (One<byte>(0, 7, 255), One<int?>(null, -1, 0, 5), One(long.MinValue, 0, 9, 10, long.MaxValue));
        (row.Price, row.Discount) = (One(-2.5m, 1.25m, 1.5m, 9.99m, 10m, 1000m), One<decimal?>(null, 0.1m, 0.25m));
        (row.InCents, row.Rating, row.Weight) =
            (One(-1m, 1m, 1.01m, 20m), One(0.1 + 0.2, 3.7, 3.9, 4, 4.4), One<float?>(null, 0.1f, 3.7f, 1234.5678f));
        row.Token = new(
            One("00000000", "7fffffff", "80000000", "ff000001") + One("-0001", "-8000") + "-4000-8000-000000000000");
        (row.Kind, row.NamedKind) = (One(Kind.Tool, Kind.Toy), One<Kind?>(null, Kind.Tool, Kind.Toy, Kind.Unused));
        (row.Marks, row.NamedMarks) = ((Marks)random.Next(4), (Marks)random.Next(4));
        (row.Sku, row.Code) = (new(One(2, 9, 10, 300)), One<Code?>(null, new("a1"), new("b2"), new("c3")));

        (row.Made, row.Unzoned) =
            (Time(), One<DateTime?>(null, DateTime.SpecifyKind(Time(), DateTimeKind.Unspecified)));
        (row.Seen, row.SeenInBinary, row.SeenInTicks) =
            (Moment().ToUniversalTime(), One<DateTimeOffset?>(null, Moment(), Moment()), Moment());
        row.Day = One(new DateOnly(1999, 12, 31), new(2024, 2, 29), new(2024, 3, 1));
        (row.Opens, row.Lasts) = (One<TimeOnly?>(null, new(0, 0), new(9, 30), new(23, 59, 59, 999)), TimeSpan.FromMinutes(One(0, 90, 600, 3000)));

        row.Doubled = row.Level * 2;
        row.Shelf = random.Next(2) == 0 ? null : One(shelves);
        row.Address = random.Next(2) == 0 ? null : new() { Zip = One(0, 150, 9000) };
        row.Extent = new() { Width = One(1, 2, 3) };
        row.Details = new() { Pages = One(9, 10, 200), Cover = One(null, "hard", "soft"), Chapters = Some(() => new Chapter { Length = One(5, 10, 15) }) };
        (row.Colours, row.Years) = (Some(() => One("red", "RED", "blå", "")), Some(() => One(1999, 2000, 2024)));
        row.Topics.AddRange(Some(() => One(topics)).Distinct());
        row.Variants.AddRange(
            Some(() => new Variant { Stock = One(0, 1, 5), Size = One(null, "S", "s", "M", "XL", "xl") }));
        row.Variants.ForEach(variant => variant.Offers.AddRange(Some(() => new Offer { Seller = One(1, 2, 3, 4) })));
        return row;
    }
}
