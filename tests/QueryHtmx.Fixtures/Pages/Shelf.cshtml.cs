using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel]
public sealed partial record ShelfQuery
{
    [Query("q")] public string Search { get; init; } = "";
    [Query("brand")] public IReadOnlyList<string> Brands { get; init; } = [];
    public IReadOnlyDictionary<string, string[]> Attr { get; init; } = new Dictionary<string, string[]>();
    public bool InStock { get; init; }
    public ProductSort Sort { get; init; }
    [Query(Shallow = true)] public Tab Tab { get; init; }
    [Query(ResetOnChange = true), Range(1, 4)] public int Page { get; init; } = 1;
}

/// <summary>A right list, or the same with one of the mistakes that users make, which its path names.</summary>
[IgnoreAntiforgeryToken]
public sealed class ShelfModel : PageModel
{
    private const int Size = 5;

    [BindQuery] public ShelfQuery Query { get; set; } = new();

    public string? Flaw => RouteData.Values["flaw"] as string;

    public IEnumerable<int> Rows => Ordered([.. Enumerable.Range(1, 4 * Size)]).Skip((Query.Page - 1) * Size).Take(Size);

    public IActionResult OnGetDelete() => new NoContentResult();

    public IActionResult OnPostDelete() => new NoContentResult();

    private static int PriceOf(int id) => id % 3;

    private IEnumerable<int> Ordered(int[] ids) => (Query.Sort, Flaw) switch
    {
        (ProductSort.Name, _) => ids,
        (_, "ties") => FirstByHeap(ids, Query.Page * Size),
        (_, "random-ties") => ids.Shuffle().OrderBy(PriceOf),
        _ => ids.OrderBy(PriceOf).ThenBy(id => id),
    };

    /// <summary>PostgreSQL sorts so under a LIMIT: a heap keeps the best so far, and its size decides between ties.</summary>
    private static IEnumerable<int> FirstByHeap(int[] ids, int limit)
    {
        var best = new PriorityQueue<int, int>(ids.Take(limit).Select(id => (id, -PriceOf(id))));
        Array.ForEach(ids[limit..], id => best.EnqueueDequeue(id, -PriceOf(id)));
        return Enumerable.Range(0, limit).Select(_ => best.Dequeue()).Reverse();
    }
}
