using static QueryHtmx.Tests.ColumnCase;

namespace QueryHtmx.Tests;

/// <summary>The columns under proof. A line here puts one more through all laws, on every store.</summary>
internal static class ColumnCases
{
    public static readonly Dictionary<string, ColumnCase> All = new()
    {
        ["text"] = Text(row => row.Note),
        ["text in any case"] = Text(row => row.Brand) with { IgnoresCase = true },
        ["bool"] = Of(q => q.Bools, row => row.Active),
        ["optional bool"] = Of(q => q.Bools, row => row.Checked),
        ["byte"] = Of(q => q.Ints, q => q.IntRange, row => row.Level),
        ["optional int"] = Of(q => q.Ints, q => q.IntRange, row => row.Stock),
        ["int for a long key"] = Of(q => q.Longs, q => q.LongRange, row => row.Stock),
        ["long"] = Of(q => q.Longs, q => q.LongRange, row => row.Views),
        ["decimal"] = Of(q => q.Decimals, q => q.DecimalRange, row => row.Price),
        ["optional decimal"] = Of(q => q.Decimals, q => q.DecimalRange, row => row.Discount),
        ["decimal in cents"] = Of(q => q.Decimals, q => q.DecimalRange, row => row.InCents),
        ["double"] = Of(q => q.Doubles, q => q.DoubleRange, row => row.Rating),
        ["float"] = Of(q => q.Floats, q => q.FloatRange, row => row.Weight),
        ["Guid"] = Of(q => q.Guids, q => q.GuidRange, row => row.Token),
        ["enum"] = Of(q => q.Kinds, row => row.Kind),
        ["enum as its number"] = Of(q => q.Ints, q => q.IntRange, row => (int)row.Kind),
        ["enum by name"] = Of(q => q.Kinds, row => row.NamedKind) with { IsNamed = true },
        ["converted id"] = Of(q => q.Skus, row => row.Sku),
        ["converted struct"] = Of(q => q.Codes, row => row.Code),

        ["DateTime"] = Of(q => q.Times, q => q.TimeRange, row => row.Made),
        ["DateTime without a zone"] = Of(q => q.Times, q => q.TimeRange, row => row.Unzoned),
        ["DateTimeOffset"] = Of(q => q.Moments, q => q.MomentRange, row => row.Seen) with
        {
            IsUnorderedInSqlite = true,
        },
        ["DateTimeOffset in binary"] = Of(q => q.Moments, q => q.MomentRange, row => row.SeenInBinary),
        ["DateTimeOffset in ticks"] = Of(q => q.Moments, q => q.MomentRange, row => row.SeenInTicks),
        ["DateOnly"] = Of(q => q.Dates, q => q.DateRange, row => row.Day),
        ["TimeOnly"] = Of(q => q.Clocks, q => q.ClockRange, row => row.Opens),
        ["TimeSpan"] = Of(q => q.Spans, q => q.SpanRange, row => row.Lasts) with { IsUnorderedInSqlite = true },

        ["optional navigation"] = Of(q => q.Ints, q => q.IntRange, row => row.Shelf!.Rank),
        ["optional navigation's text"] = Text(row => row.Shelf!.Room),
        ["optional navigation's moment"] = Of(q => q.Times, q => q.TimeRange, row => row.Shelf!.Built),
        ["optional owned member"] = Of(q => q.Ints, q => q.IntRange, row => row.Address!.Zip),
        ["complex member"] = Of(q => q.Ints, q => q.IntRange, row => row.Extent.Width),
        ["JSON number"] = Of(q => q.Ints, q => q.IntRange, row => row.Details.Pages),
        ["JSON text"] = Text(row => row.Details.Cover),
        ["derived class's member"] = Of(q => q.Ints, q => q.IntRange, row => ((RareSpecimen)row).Rarity),
        ["value of a nullable"] = Of(q => q.Ints, q => q.IntRange, row => row.Stock!.Value),

        ["computed column"] = Of(q => q.Ints, q => q.IntRange, row => row.Doubled),
        ["own cast"] = Of(q => q.Ints, q => q.IntRange, row => (int)Math.Floor(row.Rating)),
        ["arithmetic"] = Of(q => q.Ints, q => q.IntRange, row => (row.Shelf!.Rank * 2) + row.Extent.Width),
        ["decimal arithmetic"] = Of(q => q.Decimals, q => q.DecimalRange, row => row.Price * 1.5m),
        ["fallback"] = Of(q => q.Ints, q => q.IntRange, row => row.Stock ?? 99),
        ["comparison"] = Of(q => q.Bools, row => row.Level > 5),
        ["part of a date"] = Of(q => q.Ints, q => q.IntRange, row => row.Day.Month),
        ["count of a collection"] = Of(q => q.Ints, q => q.IntRange, row => row.Variants.Count),
        ["greatest in a collection"] = Of(
            q => q.Ints, q => q.IntRange, row => row.Variants.Max(variant => variant.Stock)),

        ["collection"] = Items(q => q.Ints, row => row.Variants.Select(variant => variant.Stock)),
        ["filtered collection"] = Items(
            q => q.Texts,
            row => row.Variants.Where(variant => variant.Stock > 0)
                .Select(variant => variant.Size!)) with
        {
            IgnoresCase = true,
        },
        ["collection filtered by its row"] = Items(
            q => q.Ints,
            row =>
                row.Variants.Where(variant => variant.Stock < row.Level).Select(variant => variant.Stock).Distinct()),
        ["nested collection"] = Items(
            q => q.Ints, row => row.Variants.SelectMany(variant => variant.Offers.Select(offer => offer.Seller))),
        ["many to many"] = Items(q => q.Ints, row => row.Topics.Select(topic => topic.Id)),
        ["list of text"] = Items(q => q.Texts, row => row.Colours),
        ["list of numbers"] = Items(q => q.Ints, row => row.Years),
        ["JSON collection"] = Items(q => q.Ints, row => row.Details.Chapters.Select(chapter => chapter.Length)),
    };
}
