using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;

namespace Fixtures;

public sealed record Post(int Id);

[QueryModel]
public sealed partial record FeedQuery
{
    [Query(ResetOnChange = true)] public string After { get; init; } = "";
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
    [Query(ResetOnChange = true), Range(1, 100)] public int Count { get; init; } = 2;
}

/// <summary>Five rows from a database, in each way of paging that has no count.</summary>
public sealed class FeedModel : PageModel
{
    private static readonly QueryList<FeedQuery, Post> Posts = QueryList.For<FeedQuery, Post>(key: post => post.Id);

    [BindQuery] public FeedQuery Query { get; set; } = new();

    public string Paging => (string)RouteData.Values["paging"]!;

    public QueryResults<FeedQuery, int> Results { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        var list = Paging switch
        {
            "cursor" => Posts.Cursor(query => query.After, _ => 2),
            "more" => Posts.More(query => query.Count),
            _ => Posts.Page(query => query.Page, _ => 2, count: false),
        };

        await using var db = new FeedDb();
        await db.Database.OpenConnectionAsync();
        await db.Database.EnsureCreatedAsync();
        db.AddRange(Enumerable.Range(1, 5).Select(id => new Post(id)));
        await db.SaveChangesAsync();

        Results = await list.LoadAsync(db.Posts, Query, post => post.Id);
        Query = Results.Query;
    }

    private sealed class FeedDb : DbContext
    {
        public DbSet<Post> Posts => Set<Post>();

        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite("Data Source=:memory:");
    }
}
