using Microsoft.EntityFrameworkCore;

namespace Benchmarks;

internal sealed class Good
{
    public int Id { get; set; }
    public int? MakerId { get; set; }
    public Named? Maker { get; set; }
    public int GroupId { get; set; }
    public int Cents { get; set; }
    public int Stars { get; set; }
    public int Stock { get; set; }
    public DateOnly Added { get; set; }
    public List<GoodTag> Tags { get; } = [];
    public List<GoodFeature> Features { get; } = [];
    public List<GoodVariant> Variants { get; } = [];
}

/// <summary>A maker, a tag or a group.</summary>
internal sealed record Named(int Id, int? ParentId, string Name);

[PrimaryKey(nameof(GoodId), nameof(TagId)), Index(nameof(TagId), nameof(GoodId))]
internal sealed record GoodTag(int GoodId, int TagId)
{
    public Named Tag { get; set; } = null!;
}

[PrimaryKey(nameof(GoodId), nameof(Name)), Index(nameof(Name), nameof(Value), nameof(GoodId))]
internal sealed record GoodFeature(int GoodId, string Name, string Value);

[PrimaryKey(nameof(GoodId), nameof(Colour), nameof(Size))]
internal sealed record GoodVariant(int GoodId, int Colour, int Size);

internal sealed class GoodDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<Good> Goods => Set<Good>();

    public DbSet<Named> Names => Set<Named>();

    public DbSet<GoodTag> Tags => Set<GoodTag>();

    public DbSet<GoodFeature> Features => Set<GoodFeature>();

    public DbSet<GoodVariant> Variants => Set<GoodVariant>();
}

internal enum Stocking
{
    All,
    Low,
    Plenty,
}

[QueryModel]
internal sealed partial record GoodQuery
{
    public IReadOnlyList<int> Makers { get; init; } = [];
    public bool NoMaker { get; init; }
    public IReadOnlyList<int> Tags { get; init; } = [];
    public IReadOnlyList<int> NotTags { get; init; } = [];
    public int? Group { get; init; }
    public int? Band { get; init; }
    public QueryRange<int> Cents { get; init; }
    public int? Stars { get; init; }
    public QueryPeriod? Added { get; init; }
    public bool InStock { get; init; }
    public Stocking Tab { get; init; }
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Attr { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();
    public IReadOnlyList<int> Colours { get; init; } = [];
    public IReadOnlyList<int> Sizes { get; init; } = [];
    public int Page { get; init; } = 1;
}
