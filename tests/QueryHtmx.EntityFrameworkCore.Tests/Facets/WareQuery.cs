using Attributes =
    System.Collections.Generic.IReadOnlyDictionary<string, System.Collections.Generic.IReadOnlyList<string>>;

namespace QueryHtmx.Tests;

public enum Shelving
{
    All,
    Made,
    Rated,
}

/// <summary>A key for each kind of facet.</summary>
[QueryModel]
public sealed partial record WareQuery
{
    public string Search { get; init; } = "";
    public Kind? Kind { get; init; }
    public IReadOnlyList<int> Makers { get; init; } = [];
    public IReadOnlyList<int> NotMakers { get; init; } = [];
    public bool NoMaker { get; init; }
    public IReadOnlyList<int> Stickers { get; init; } = [];
    public IReadOnlyList<int> NotStickers { get; init; } = [];
    public bool NoSticker { get; init; }
    public IReadOnlyList<string> AllStickers { get; init; } = [];
    public IReadOnlyList<int> Aisles { get; init; } = [];
    public IReadOnlyList<int> Placed { get; init; } = [];
    public IReadOnlyList<decimal> Bands { get; init; } = [];
    public QueryRange<decimal> Price { get; init; }
    public int? Stars { get; init; }
    public QueryPeriod? Added { get; init; }
    public QueryPeriod? Due { get; init; }
    public bool InStock { get; init; }
    public Shelving Tab { get; init; }
    public Attributes Features { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    public IReadOnlyList<string> Colours { get; init; } = [];
    public bool NoColour { get; init; }
    public IReadOnlyList<string> Sizes { get; init; } = [];
    public IReadOnlyList<string> NotSizes { get; init; } = [];
    public int? Cents { get; init; }
    public bool Available { get; init; }
    public Attributes Finishes { get; init; } = new Dictionary<string, IReadOnlyList<string>>();

    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
    [Query(ResetOnChange = true)] public string? After { get; init; }

    public static QueryList<WareQuery, Ware> Bare { get; } =
        QueryList.For<WareQuery, Ware>(ware => ware.Id).Page(query => query.Page, _ => 1000);

    public static QueryList<WareQuery, Ware> List { get; } = Bare
        .Search(query => query.Search, search => search
            .Text(ware => ware.Name)
            .Text(ware => ware.Note)
            .Text(ware => ware.Stickers.Select(sticker => sticker.Name))
            .Code(ware => ware.Sku)
            .AllowMinus())
        .Facet(query => query.Kind, ware => ware.Kind, facet => facet.ByCount())
        .Facet(query => query.Makers, ware => ware.MakerId, facet => facet
            .Label(ware => ware.Maker!.Name).None(query => query.NoMaker).Except(query => query.NotMakers))
        .Facet(query => query.Stickers, ware => ware.Stickers.Select(sticker => sticker.Id), facet => facet
            .Label(ware => ware.Stickers.Select(sticker => sticker.Name)).Top(2)
            .None(query => query.NoSticker).Except(query => query.NotStickers))
        .Facet(query => query.AllStickers, ware => ware.Stickers.Select(sticker => sticker.Name), facet => facet.All())
        .Tree(
            query => query.Aisles,
            ware => ware.AisleId,
            (Aisle aisle) => aisle.Id,
            aisle => aisle.ParentId,
            aisle => aisle.Name)
        .Tree(
            query => query.Placed,
            ware => ware.Placements.Select(placement => placement.AisleId),
            (Aisle aisle) => aisle.Id,
            aisle => aisle.ParentId,
            aisle => aisle.Name)
        .Buckets(query => query.Bands, ware => ware.Price, [0, 10, 50])
        .Histogram(query => query.Price, ware => ware.Price, bars: 4)
        .Thresholds(query => query.Stars, ware => ware.Rating, [4, 3])
        .Periods(query => query.Added, ware => ware.Added)
        .Periods(query => query.Due, ware => ware.Due, QueryPeriod.NextDays(7), QueryPeriod.LastMonth)
        .Switch(query => query.InStock, ware => ware.Stock > 0)
        .Cases(
            query => query.Tab,
            (Shelving.All, ware => true),
            (Shelving.Made, ware => ware.Maker!.Name.Length > 4),
            (Shelving.Rated, ware => ware.Rating != null))
        .Attributes(query => query.Features, ware => ware.Features, feature => feature.Name, feature => feature.Value);

    /// <summary>The facets on variants, each of which any variant may meet.</summary>
    public static QueryList<WareQuery, Ware> OfEditions { get; } = Bare
        .Switch(query => query.InStock, ware => ware.Stock > 0)
        .Facet(
            query => query.Colours,
            ware => ware.Editions.Select(edition => edition.Colour!),
            facet => facet.None(query => query.NoColour))
        .Facet(
            query => query.Sizes,
            ware => ware.Editions.Where(edition => edition.Cents < 900).Select(edition => edition.Size),
            facet => facet.Except(query => query.NotSizes))
        .Buckets(query => query.Cents, ware => ware.Editions.Select(edition => edition.Cents), [0, 500])
        .Switch(query => query.Available, ware => ware.Editions.Any(edition => edition.Stock > 0))
        .Attributes(
            query => query.Finishes,
            ware => ware.Editions.SelectMany(edition => edition.Finishes),
            finish => finish.Name,
            finish => finish.Value);

    /// <summary>The state as it comes back from its URL.</summary>
    public WareQuery ThroughUrl() => Read(ToQueryString()).GetValueOrThrow();
}
