using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public sealed class Memo
{
    public int Id { get; set; }
    public int TenantId { get; set; }
    public string Title { get; set; } = "";
    public string? Code { get; set; }
    public decimal Price { get; set; }
    public List<MemoTag> Tags { get; init; } = [];
    public Address? Address { get; set; }
    public List<Folder> Folders { get; init; } = [];
}

/// <summary>Many to many.</summary>
public sealed class Folder
{
    public int Id { get; set; }
    public int TenantId { get; set; }
    public string Name { get; set; } = "";
}

[PrimaryKey(nameof(MemoId), nameof(Name))]
public sealed class MemoTag
{
    public int MemoId { get; set; }
    public string Name { get; set; } = "";
}

[QueryModel]
public sealed partial record MemoQuery
{
    public string Search { get; init; } = "";
    public IReadOnlyList<string> Tags { get; init; } = [];
    public IReadOnlyList<string> Titles { get; init; } = [];
    public IReadOnlyList<int> Folders { get; init; } = [];
    public decimal? Max { get; init; }
    [Query("")] public QueryTable Table { get; init; } = new();
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
    [Query(ResetOnChange = true)] public string? After { get; init; }

    public static QueryList<MemoQuery, Memo> Bare { get; } =
        QueryList.For<MemoQuery, Memo>(memo => memo.Id).Page(query => query.Page, _ => 10);

    public static QueryList<MemoQuery, Memo> List { get; } = Bare
        .Search(query => query.Search, search => search.Text(memo => memo.Title).Code(memo => memo.Code).AllowMinus())
        .Facet(query => query.Tags, memo => memo.Tags.Select(tag => tag.Name))
        .Table(query => query.Table, columns => columns
            .Add(memo => memo.Title).Add(memo => memo.Price, total: QueryTotal.Sum))
        .Sort(by => by.Relevance());
}

/// <summary>A database of its own in a file, which several contexts can open.</summary>
public class MemoDb(string file) : DbContext
{
    public DbSet<Memo> Memos => Set<Memo>();

    /// <summary>Another context on the same database.</summary>
    public MemoDb Twin() => new(file);

    public static string NewFile() => Path.Combine(AppContext.BaseDirectory, $"memos-{Guid.NewGuid():N}.db");

    /// <summary>Each memo has its title's first word as a tag.</summary>
    public static MemoDb With(params string[] titles) => Filled(new MemoDb(NewFile()), titles);

    public static TDb Filled<TDb>(TDb db, params string[] titles)
        where TDb : MemoDb
    {
        db.Database.EnsureCreated();
        db.AddRange(titles.Select((title, index) => new Memo
        {
            Id = index + 1,
            TenantId = index % 2,
            Title = title,
            Tags = [new() { Name = title.Split(' ')[0] }],
        }));
        db.SaveChanges();
        db.ChangeTracker.Clear();
        return db;
    }

    /// <summary>Memos without tags, each of whose titles is its id.</summary>
    public static MemoDb Numbered(int count)
    {
        var db = With();
        db.Database.ExecuteSql($"""
            WITH RECURSIVE ids(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM ids WHERE id < {count})
            INSERT INTO Memos (Id, TenantId, Title, Price) SELECT id, 0, id, '0.01' FROM ids
            """);
        return db;
    }

    public Task<QueryResults<MemoQuery,
    int>> LoadAsync(QueryStore store, string query = "", CancellationToken cancel = default) =>
        MemoQuery.List.LoadAsync(
            Memos, MemoQuery.Read(query).GetValueOrThrow(), new() { Store = store }, memo => memo.Id, cancel);

    public override async ValueTask DisposeAsync()
    {
        await Database.EnsureDeletedAsync();
        await base.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.Entity<Memo>().OwnsOne(memo => memo.Address, _ => { }).HasMany(memo => memo.Folders).WithMany();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseSqlite($"Data Source={file};Pooling=false");
}
