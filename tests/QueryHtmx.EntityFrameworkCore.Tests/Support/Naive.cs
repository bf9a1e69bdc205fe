namespace QueryHtmx.Tests;

/// <summary>Random rows and states, and what they should give, worked out in the plainest way.</summary>
internal static class Naive
{
    private static readonly string[] Words = ["Café", "CAFE", "lamp", "Ørsted", "100%", "a_b", "axb", "[x]", "дом", "*", "!", "o'k"];
    private static readonly string?[] Makers = ["Acme", "Birch", "acme", null];
    private static readonly string[] Tags = ["gift", "sale", "new"];

    // Clocks in Oslo go forward on the second of these days.
    private static readonly DateOnly FirstDay = new(2024, 3, 30);

    public static List<Item> Rows(Random random, int count) => [.. Enumerable.Range(1, count).Select(id => Row(random, id))];

    public static Item Row(Random random, int id)
    {
        var name = string.Join(' ', random.GetItems(Words, 1 + random.Next(2)));
        var item = new Item
        {
            Id = id,
            Name = name,
            Folded = QuerySearch.Fold(name),
            Maker = Makers[random.Next(Makers.Length)],
            Kind = (Kind)random.Next(2),
            Marks = (Marks)random.Next(4),
            Rating = random.Next(3) == 0 ? null : random.Next(1, 4),
            Cents = random.Next(98, 104),
            InStock = random.Next(2) == 0,
            Made = FirstDay.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc).AddDays(random.Next(3)).AddHours(random.Next(21, 25)).AddSeconds(-random.Next(2)),
        };
        item.Tags.AddRange(Tags.Where(_ => random.Next(2) == 0).Select(tag => new Tag { Name = tag }));
        item.Reviews.AddRange(Enumerable.Range(0, random.Next(4)).Select(_ => new Review { Stars = random.Next(1, 5) }));
        return item;
    }

    public static ItemQuery State(Random random)
    {
        T? Maybe<T>(params T[] values) => random.Next(7) == 0 ? values[random.Next(values.Length)] : default;
        T[] Some<T>(params T[] values) => random.Next(7) == 0 ? random.GetItems(values, 1 + random.Next(3)) : [];
        string Text() => string.Join(' ', Some([.. Words, "CAFÉ", "ДОМ", "%", "_", "\0", "orsted", "acme", "?"]).Take(2));

        return new()
        {
            Search = Text(),
            Loose = Text(),
            Kind = Maybe<Kind?>(Kind.Tool, Kind.Toy, Kind.Unused),
            Makers = Some("Acme", "Birch", "Nobody", "a\0"),
            Ratings = Some(1, 2, 9),
            Tags = Some([.. Tags, "none"]),
            Stars = Some(1, 2, 3, 4, 9),
            Cents = new(Maybe<decimal?>(99, 99.5m, -1e25m), Maybe<decimal?>(101, 101.5m, 1e25m)),
            Id = random.Next(4) == 0 ? Maybe<long?>(3, long.MaxValue) : null,
            Ids = random.Next(4) == 0 ? Some(1, 2, 3, 4) : [],
            AllTags = Some(Tags),
            Marks = Maybe(Marks.Light, Marks.Light | Marks.Loud),
            Dollars = Maybe<decimal?>(1, 1.005m),
            TopRating = Maybe<long?>(2, long.MaxValue, long.MinValue),
            Days = new(Maybe<DateOnly?>(FirstDay.AddDays(1), FirstDay.AddDays(2), DateOnly.MinValue), Maybe<DateOnly?>(FirstDay, FirstDay.AddDays(1), DateOnly.MaxValue)),
            InStock = Maybe(true),
            NameLength = Maybe<int?>(5, 8),
            Sort = random.GetItems(Enum.GetValues<ItemSort>(), random.Next(4)),
            Size = random.Next(3, 12),
            Page = random.Next(4) == 0 ? random.Next(1, 20) : 1,
        };
    }

    public static List<Item> Matching(List<Item> rows, ItemQuery query)
    {
        static bool HasWords(string text, Func<string, bool> has) => !text.Contains('\0') && text.Split(' ', StringSplitOptions.RemoveEmptyEntries).All(has);
        static bool IsAny<T>(IReadOnlyList<T> chosen, IEnumerable<T> values) => chosen.Count == 0 || chosen.Intersect(values).Any();

        return rows.FindAll(item =>
            HasWords(
                query.Search,
                word => QuerySearch.Fold($"{item.Name} {item.Maker}")
                    .Contains(QuerySearch.Fold(word), StringComparison.Ordinal))
            && HasWords(query.Loose, word => item.Folded.Contains(QuerySearch.Fold(word), StringComparison.Ordinal))
            && (query.Kind ?? item.Kind) == item.Kind
            && IsAny(query.Makers, [item.Maker])
            && IsAny(query.Ratings, [item.Rating ?? -1])
            && IsAny(query.Tags, item.Tags.Select(tag => tag.Name))
            && IsAny(query.Stars, item.Reviews.Select(review => review.Stars))
            && query.Cents.Contains(item.Cents)
            && (query.Id ?? item.Id) == item.Id
            && IsAny(query.Ids, [item.Id])
            && query.AllTags.All(name => item.Tags.Exists(tag => tag.Name == name))
            && item.Marks.HasFlag(query.Marks)
            && !(item.Cents / 100m < query.Dollars)
            && (query.TopRating is null || item.Rating <= query.TopRating)
            && query.Days.Contains(DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(item.Made, ItemQuery.Zone)))
            && (item.InStock || !query.InStock)
            && !(item.Name.Length < query.NameLength));
    }

    public static List<int> Ordered(List<Item> rows, ItemQuery query)
    {
        var sorted = query.Sort.Aggregate(Matching(rows, query).OrderBy(_ => 0), (earlier, sort) => sort switch
        {
            ItemSort.Name => earlier.ThenBy(item => item.Name, StringComparer.Ordinal),
            ItemSort.RatingDesc => earlier.ThenByDescending(item => item.Rating ?? -1),
            ItemSort.Maker => earlier.ThenBy(item => item.Maker ?? "~", StringComparer.Ordinal),
            ItemSort.Mixed => earlier.ThenByDescending(item => item.InStock).ThenBy(item => item.Kind),
            _ => earlier.ThenByDescending(item => item.Made),
        });
        return [.. sorted.ThenBy(item => query.Sort is [.., ItemSort.RatingDesc or ItemSort.Newest] ? -item.Id : item.Id).Select(item => item.Id)];
    }
}
