using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel]
public sealed partial record UncountedQuery
{
    public QueryRange<int> Price { get; init; }
    [Query(ResetOnChange = true)] public string After { get; init; } = "";
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
}

/// <summary>Results that are made by hand without a count. The path says whether a cursor pages them.</summary>
public sealed class UncountedModel : PageModel
{
    private static readonly string[][] Pages = [["a", "b"], ["c", "d"], ["e"]];
    private static readonly string[] Cursors = ["", "b", "d"];

    [BindQuery] public UncountedQuery Query { get; set; } = new();

    public QueryResults<UncountedQuery, string> Results { get; private set; } = null!;

    public bool HasCursor => RouteData.Values["paging"] is "cursor";

    public void OnGet()
    {
        var index = HasCursor ? Array.IndexOf(Cursors, Query.After) : Query.Page - 1;
        Results = new QueryResults<UncountedQuery, string>(Query, Pages[index])
        {
            PreviousPage = index > 0 ? StateOf(index - 1) : null,
            NextPage = index < Pages.Length - 1 ? StateOf(index + 1) : null,
        }.WithBounds(query => query.Price, new(5, 80));
    }

    private UncountedQuery StateOf(int index) =>
        HasCursor ? Query with { After = Cursors[index] } : Query with { Page = index + 1 };
}
