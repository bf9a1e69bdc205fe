using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

public sealed record Box(int Width = 1, string Label = "");

/// <summary>Kinds of key that are easy to get wrong.</summary>
[QueryModel]
public sealed partial record OddQuery
{
    public DateTime? From { get; init; }
    [Query(Shallow = true)] public bool Compact { get; init; }
    [Query(Throttle = 1)] public string Throttled { get; init; } = "";
    public QueryRange<int> Price { get; init; }
    public Box? Box { get; init; }
    public List<string> Tags { get; init; } = [];
}

[IgnoreAntiforgeryToken]
public sealed class OddModel(Runs runs) : PageModel
{
    [BindQuery] public OddQuery Query { get; set; } = new();

    [BindQuery(ReadOnly = true, Strict = true)] public TrackingQuery Tracking { get; set; } = new();

    public int Posts => runs[Tracking.Ref];

    public void OnGet() => Query.Tags.AddRange(Query.Throttled == "tagged" && Query.Tags.Count == 0 ? ["added"] : []);

    public IActionResult OnPostCompact()
    {
        runs.Count(Tracking.Ref);
        return this.RedirectToQuery(Query with { Compact = true });
    }
}
