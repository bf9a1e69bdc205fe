using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Fixtures;

public enum IssueState { Open, Closed }

public sealed class Issue
{
    public int Id { get; set; }
    public string Title { get; set; } = "";
    public IssueState State { get; set; }
    public DateTime Opened { get; set; }
    public int AuthorId { get; set; }
    public Account Author { get; set; } = null!;
    public int? AssigneeId { get; set; }
    public Account? Assignee { get; set; }
    public int? MilestoneId { get; set; }
    public Milestone? Milestone { get; set; }
    public List<IssueLabel> Labels { get; } = [];
    public List<Comment> Comments { get; } = [];
}

public sealed record Account(int Id, string Login);

public sealed record Milestone(int Id, string Title);

public sealed record IssueLabel(int Id, string Name);

public sealed record Comment(int Id, string Text);

public sealed class TrackerDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<Issue> Issues => Set<Issue>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) =>
        modelBuilder.Entity<Issue>().HasMany(issue => issue.Labels).WithMany();
}

/// <summary>Seeded issues in a database that lasts as long as the app, and a clock that stands still.</summary>
public sealed class TrackerData : TimeProvider, IDisposable
{
    private readonly SqliteConnection _keeper = new($"Data Source={Guid.NewGuid()};Mode=Memory;Cache=Shared");

    public TrackerData()
    {
        _keeper.Open();
        using var db = Open();
        db.Database.EnsureCreated();
        db.AddRange(Issues());
        db.SaveChanges();
    }

    public TrackerDb Open() => new(new DbContextOptionsBuilder().UseSqlite(_keeper.ConnectionString).Options);

    public override DateTimeOffset GetUtcNow() => new(2025, 6, 15, 12, 0, 0, TimeSpan.Zero);

    public void Dispose() => _keeper.Dispose();

    private IEnumerable<Issue> Issues()
    {
        var random = new Random(1);
        T One<T>(params T[] values) => values[random.Next(values.Length)];

        string[] logins = ["build-bot", "docs-team", "triage", "release-bot", "équipe-rouge", "<i>ops</i>"];
        Account[] accounts =
        [
            .. Enumerable.Range(1, 40).Select(id => new Account(id, logins.ElementAtOrDefault(id - 1) ?? $"user{id}")),
        ];
        IssueLabel[] labels = [new(1, "bug"), new(2, "docs"), new(3, "help wanted"), new(4, "wontfix")];
        Milestone?[] milestones = [null, new(1, "v2"), new(2, "v10")];
        for (var id = 1; id <= 300; id++)
        {
            var issue = new Issue
            {
                Title =
                    $"{One("Crash", "Typo", "Delay", "Leak")} in the {One("parser", "café menu", "<table>", "export")}",
                State = One(IssueState.Open, IssueState.Open, IssueState.Closed),
                Opened = GetUtcNow().UtcDateTime.AddDays(-random.Next(random.Next(1, 300))),
                Author = accounts[random.Next(random.Next(1, 41))],
                Assignee = One(null, accounts[random.Next(8)]),
                Milestone = One(milestones),
            };
            issue.Labels.AddRange(labels.Where(_ => random.Next(3) == 0));
            issue.Comments.AddRange(
                Enumerable.Range(0, random.Next(4))
                    .Select(index => new Comment((id * 10) + index, One("same here", "fixed"))));
            yield return issue;
        }
    }
}
