using Attributes =
    System.Collections.Generic.IReadOnlyDictionary<string, System.Collections.Generic.IReadOnlyList<string>>;

namespace QueryHtmx.Tests;

/// <summary>Random states, and the wares that they should find, worked out in the plainest way.</summary>
internal static class NaiveWares
{
    private static readonly Dictionary<QueryPeriod, QueryRange<DateOnly>> Periods = new()
    {
        [QueryPeriod.Today] = new(new(2024, 4, 1), new(2024, 4, 1)),
        [QueryPeriod.LastDays(7)] = new(new(2024, 3, 26), new(2024, 4, 1)),
        [QueryPeriod.LastDays(30)] = new(new(2024, 3, 3), new(2024, 4, 1)),
        [QueryPeriod.NextDays(7)] = new(new(2024, 4, 1), new(2024, 4, 7)),
        [QueryPeriod.LastWeek] = new(new(2024, 3, 25), new(2024, 3, 31)),
        [QueryPeriod.LastMonth] = new(new(2024, 3, 1), new(2024, 3, 31)),
        [QueryPeriod.ThisYear] = new(new(2024, 1, 1), new(2024, 12, 31)),
    };

    private static readonly Dictionary<int, int[]> Below = new()
    {
        [1] = [2, 3, 4, 5, 6, 9],
        [2] = [3, 4, 5],
        [3] = [4],
    };

    public static WareQuery State(Random random, bool ofEditions)
    {
        var odds = ofEditions ? 3 : 9;
        T? Maybe<T>(params T[] values) => random.Next(odds) == 0 ? values[random.Next(values.Length)] : default;
        T[] Some<T>(params T[] values) =>
            random.Next(odds) == 0 ? [.. random.GetItems(values, 1 + random.Next(2)).Distinct()] : [];
        Attributes Entries(string[] names, params string[] values) =>
            Some(names)
                .ToDictionary(name => name, IReadOnlyList<string> (_) => [.. random.GetItems(values, 2).Distinct()]);

        return ofEditions
            ? new()
            {
                InStock = Maybe(true),
                Colours = Some("red", "blue", "green"),
                NoColour = Maybe(true, false),
                Sizes = Some("S", "L"),
                NotSizes = Some("S", "XL"),
                Cents = Maybe<int?>(0, 500),
                Available = Maybe(true),
                Finishes = Entries(["wood", "gloss"], "oak", "ash", "elm"),
            }
            : new()
            {
                Search = string.Join(' ', Some("lamp", "-lamp", "cafe", "-creme", "-oak", "ab1234", "2255", "-x9")),
                Kind = Maybe<Kind?>(Kind.Tool, Kind.Toy),
                Makers = Some(1, 2, 3, 77),
                NotMakers = Some(1, 4, 77),
                NoMaker = Maybe(true),
                Stickers = Some(1, 2, 3, 4, 77),
                NotStickers = Some(1, 4),
                NoSticker = Maybe(true),
                AllStickers = Some("sale", "gift", "crème"),
                Aisles = Some(1, 2, 3, 6, 7, 9, 77),
                Placed = Some(1, 2, 4, 5, 8),
                Bands = Some(0m, 10m, 50m),
                Price = new(Maybe<decimal?>(0, 10), Maybe<decimal?>(24, 50)),
                Stars = Maybe<int?>(3, 4, 5),
                Added = Maybe<QueryPeriod?>([.. Periods.Keys]),
                Due = Maybe<QueryPeriod?>([.. Periods.Keys]),
                InStock = Maybe(true),
                Tab = Maybe(Shelving.Made, Shelving.Rated),
                Features = Entries(WareStore.FeatureNames, "red", "9", "10", "none"),
            };
    }

    public static List<Ware> Matching(WareQuery query, bool isSameEdition, bool findsInsideWords = true) =>
        WareStore.All.FindAll(
            ware => Matches(ware, query, findsInsideWords) && HasEditions(ware, query, isSameEdition));

    private static bool Matches(Ware ware, WareQuery query, bool findsInsideWords)
    {
        var stickers = ware.Stickers.ConvertAll(sticker => sticker.Id);
        int[] makers = ware.MakerId is { } maker ? [maker] : [];
        var added = DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(ware.Added, ItemQuery.Zone));
        return query.Search.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word => Holds(ware, word.TrimStart('-'), findsInsideWords) != word.StartsWith('-'))
            && (query.Kind ?? ware.Kind) == ware.Kind
            && IsAny(query.Makers, query.NoMaker, makers) && !query.NotMakers.Intersect(makers).Any()
            && IsAny(query.Stickers, query.NoSticker, stickers) && !query.NotStickers.Intersect(stickers).Any()
            && query.AllStickers.All(name => ware.Stickers.Exists(sticker => sticker.Name == name))
            && IsAny(Within(query.Aisles), false, [ware.AisleId ?? 0])
            && IsAny(Within(query.Placed), false, ware.Placements.ConvertAll(placement => placement.AisleId))
            && IsAny(query.Bands, false, [ware.Price switch { < 0 => -1m, < 10 => 0, < 50 => 10, _ => 50 }])
            && query.Price.Contains(ware.Price)
            && (query.Stars is null || ware.Rating >= query.Stars)
            && (query.Added is not { } period || Periods[period].Contains(added))
            && (query.Due is not { } due || (ware.Due is { } day && Periods[due].Contains(day)))
            && (ware.Stock > 0 || !query.InStock)
            && query.Tab switch
            {
                Shelving.Made => ware.Maker?.Name.Length > 4,
                Shelving.Rated => ware.Rating is not null,
                _ => true,
            }
            && query.Features.All(
                entry => ware.Features.Exists(each => each.Name == entry.Key && entry.Value.Contains(each.Value)));
    }

    private static bool HasEditions(Ware ware, WareQuery query, bool isSame)
    {
        // On one variant, no colour is that variant's. Otherwise it is that no variant has one.
        bool HasNoColour(Edition edition) => query.NoColour && edition.Colour is null && isSame;
        var lacksColours = query.NoColour && !isSame && ware.Editions.TrueForAll(edition => edition.Colour is null);
        (bool Applies, Predicate<Edition> Test)[] conditions =
        [
            (
                (query.Colours.Count > 0 || query.NoColour) && !lacksColours,
                edition => query.Colours.Contains(edition.Colour) || HasNoColour(edition)),
            (query.Sizes.Count > 0, edition => edition.Cents < 900 && query.Sizes.Contains(edition.Size)),
            (query.Cents is not null, edition => (edition.Cents < 500 ? 0 : 500) == query.Cents),
            (query.Available, edition => edition.Stock > 0),
            .. query.Finishes.Select(entry =>
                (
                    true,
                    (Predicate<Edition>)(
                        edition =>
                            edition.Finishes.Exists(
                                each => each.Name == entry.Key && entry.Value.Contains(each.Value))))),
        ];
        var tests = conditions.Where(each => each.Applies).Select(each => each.Test).ToList();
        var isExcluded = ware.Editions.Exists(edition => edition.Cents < 900 && query.NotSizes.Contains(edition.Size));
        return !isExcluded && (isSame && tests.Count > 0
            ? ware.Editions.Exists(edition => tests.TrueForAll(test => test(edition)))
            : tests.TrueForAll(ware.Editions.Exists));
    }

    private static bool Holds(Ware ware, string word, bool findsInsideWords)
    {
        var code = string.Concat((ware.Sku ?? "").Where(char.IsLetterOrDigit));
        var text = string.Join(' ', ["", ware.Name, ware.Note, .. ware.Stickers.Select(sticker => sticker.Name)]);
        return QuerySearch.Fold(text)
            .Contains(QuerySearch.Fold(findsInsideWords ? word : $" {word}"), StringComparison.Ordinal)
            || code.Contains(word, StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsAny<T>(IReadOnlyList<T> chosen, bool orNone, IReadOnlyList<T> values) =>
        (chosen.Count == 0 && !orNone) || chosen.Intersect(values).Any() || (orNone && values.Count == 0);

    private static List<int> Within(IReadOnlyList<int> chosen) =>
    [
        .. from aisle in chosen
           let below = Below.GetValueOrDefault(aisle, [])
           where !below.Intersect(chosen).Any()
           from inner in below.Append(aisle)
           select inner,
    ];
}
