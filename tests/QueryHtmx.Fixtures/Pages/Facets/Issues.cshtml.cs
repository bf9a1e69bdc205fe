using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

public sealed class IssuesModel(TrackerDb db, TrackerData clock) : PageModel
{
    [BindQuery] public IssueQuery Query { get; set; } = new();

    public QueryResults<IssueQuery, Issue> Results { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken aborted)
    {
        Results =
            await IssueQuery.List.LoadAsync(db.Issues, Query, new() { TimeProvider = clock }, issue => issue, aborted);
        Query = Results.Query;
    }
}
