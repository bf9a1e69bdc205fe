namespace Fixtures;

public enum IssueSort { Newest, MostComments }

[QueryModel]
public sealed partial record IssueQuery
{
    [Query("q")] public string Search { get; init; } = "";
    public IssueState State { get; init; }
    [Query("label")] public IReadOnlyList<int> Labels { get; init; } = [];
    [Query("not")] public IReadOnlyList<int> NotLabels { get; init; } = [];
    public IReadOnlyList<int> Author { get; init; } = [];
    public IReadOnlyList<int> Assignee { get; init; } = [];
    public bool NoAssignee { get; init; }
    public int? Milestone { get; init; }
    public QueryPeriod? Opened { get; init; }
    public IssueSort Sort { get; init; }
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;

    public static readonly QueryList<IssueQuery, Issue> List = QueryList.For<IssueQuery, Issue>(key: i => i.Id)
        .Search(q => q.Search, search => search.Text(i => i.Title).Text(i => i.Comments.Select(c => c.Text)).AllowMinus())
        .Facet(q => q.State, i => i.State)
        .Facet(q => q.Labels, i => i.Labels.Select(l => l.Id), facet => facet
            .Label(i => i.Labels.Select(l => l.Name)).All().Except(q => q.NotLabels))
        .Facet(q => q.Author, i => i.AuthorId, facet => facet.Label(i => i.Author.Login).Top(10))
        .Facet(q => q.Assignee, i => i.AssigneeId, facet => facet.Label(i => i.Assignee!.Login).Top(3).None(q => q.NoAssignee))
        .Facet(q => q.Milestone, i => i.MilestoneId, facet => facet.Label(i => i.Milestone!.Title))
        .Periods(q => q.Opened, i => i.Opened)
        .Sort(
            q => q.Sort,
            (IssueSort.Newest, by => by.Descending(i => i.Opened)),
            (IssueSort.MostComments, by => by.Descending(i => i.Comments.Count)))
        .Page(q => q.Page, _ => 20);
}
