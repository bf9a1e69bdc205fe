using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public enum Kind
{
    Tool,
    Toy,
    Unused,
}

[Flags]
public enum Marks
{
    None = 0,
    Light = 1,
    Loud = 2,
}

public enum ItemSort
{
    Name,
    RatingDesc,
    Maker,
    Mixed,
    Newest,
}

public sealed class Item
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public string Folded { get; set; } = "";
    public string? Maker { get; set; }
    public Kind Kind { get; set; }
    public Marks Marks { get; set; }
    public int? Rating { get; set; }
    public long Cents { get; set; }
    public decimal Price { get; set; }
    public double Score { get; set; }
    public bool InStock { get; set; }
    public DateTime Made { get; set; }
    public TimeSpan Lasts { get; set; }
    public List<Tag> Tags { get; } = [];
    public List<Review> Reviews { get; } = [];
}

/// <summary>No item has a tag twice.</summary>
[PrimaryKey(nameof(ItemId), nameof(Name))]
public sealed class Tag
{
    public int ItemId { get; set; }
    public string Name { get; set; } = "";
}

/// <summary>An item may have the same stars twice.</summary>
public sealed class Review
{
    public int Id { get; set; }
    public int ItemId { get; set; }
    public int Stars { get; set; }
}

public sealed class ItemDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<Item> Items => Set<Item>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Item>().Property(item => item.Id).ValueGeneratedNever();
        if (Database.IsMySql())
        {
            // These rows are compared as the other databases do. The specimens have MariaDB's own collation.
            RelationalModelBuilderExtensions.UseCollation(modelBuilder, "utf8mb4_nopad_bin");
        }
    }
}

[QueryModel]
public sealed partial record ItemQuery
{
    public static readonly TimeZoneInfo Zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Oslo");

    public static readonly QueryList<ItemQuery, Item> List = QueryList.For<ItemQuery, Item>(key: item => item.Id)
        .Search(query => query.Search, item => item.Name, item => item.Maker)
        .SearchFolded(query => query.Loose, item => item.Folded)
        .Facet(query => query.Kind, item => item.Kind)
        .Facet(query => query.Makers, item => item.Maker)
        .Facet(query => query.Ratings, item => item.Rating)
        .Facet(query => query.Tags, item => item.Tags.Select(tag => tag.Name))
        .Facet(query => query.Stars, item => item.Reviews.Select(review => review.Stars), top: 2)
        .Facet(query => query.Cents, item => item.Cents)
        .Equal(query => query.Id, item => item.Id)
        .AnyOf(query => query.Ids, item => item.Id)
        .AllOf(query => query.AllTags, item => item.Tags.Select(tag => tag.Name))
        .Flags(query => query.Marks, item => item.Marks)
        .AtLeast(query => query.Dollars * 100, item => item.Cents)
        .AtMost(query => query.TopRating, item => item.Rating)
        .Days(query => query.Days, item => item.Made, Zone)
        .When(query => query.InStock, item => item.InStock)
        .When(query => query.NameLength is not null, (query, item) => item.Name.Length >= query.NameLength)
        .Sort(
            query => query.Sort,
            (ItemSort.Name, by => by.Ascending(item => item.Name)),
            (ItemSort.RatingDesc, by => by.Descending(item => item.Rating)),
            (ItemSort.Maker, by => by.Ascending(item => item.Maker)),
            (ItemSort.Mixed, by => by.Descending(item => item.InStock).Ascending(item => item.Kind)),
            (ItemSort.Newest, by => by.Descending(item => item.Made)))
        .Page(query => query.Page, query => query.Size);

    public string Search { get; init; } = "";
    public string Loose { get; init; } = "";
    public Kind? Kind { get; init; }
    public IReadOnlyList<string> Makers { get; init; } = [];
    public IReadOnlyList<int> Ratings { get; init; } = [];
    public IReadOnlyList<string> Tags { get; init; } = [];
    public IReadOnlyList<int> Stars { get; init; } = [];
    public QueryRange<decimal> Cents { get; init; }
    public long? Id { get; init; }
    public IReadOnlyList<int> Ids { get; init; } = [];
    public IReadOnlyList<string> AllTags { get; init; } = [];
    public Marks Marks { get; init; }
    public decimal? Dollars { get; init; }
    public long? TopRating { get; init; }
    public QueryRange<DateOnly> Days { get; init; }
    public bool InStock { get; init; }
    public int? NameLength { get; init; }
    public IReadOnlyList<ItemSort> Sort { get; init; } = [];
    public int Size { get; init; } = 7;
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
    [Query(ResetOnChange = true)] public string? After { get; init; }
}
