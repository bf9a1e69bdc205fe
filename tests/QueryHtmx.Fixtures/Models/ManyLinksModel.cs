using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

[QueryModel]
public sealed partial record MutableQuery
{
    public DateTimeOffset? At { get; set; }
    public string Name { get; set; } = "";
    [Query(ResetOnChange = true)] public int Page { get; set; } = 1;
    public List<string> Tags { get; set; } = [];
    public decimal? Weight { get; set; }
}

public sealed class ManyLinksModel : PageModel
{
    private static readonly Action<MutableQuery>[] Changes =
    [
        state => state.At = state.At?.ToOffset(TimeSpan.FromHours(2)),
        state => state.At = null,
        state => state.Name += "&",
        state => state.Name = "",
        state => state.Page++,
        state => state.Tags = [],
        state => state.Tags.Add("x"),
        state => state.Weight = state.Weight is null ? 1.5m : null,
    ];

    [BindQuery(Prefix = "m")] public MutableQuery Query { get; set; } = new();

    public IActionResult OnGet() => Request.IsQueryPrefetch() ? new NoContentResult() : Page();

    /// <summary>Seeded copies of the state with a few changes. Every tenth is the state itself, changed in place.</summary>
    public IEnumerable<MutableQuery> States()
    {
        var random = new Random(1);
        for (var number = 1; number <= 200; number++)
        {
            var state = number % 10 == 0 ? Query : Query with { };
            Array.ForEach(random.GetItems(Changes, random.Next(4)), change => change(state));
            yield return state;
        }
    }
}
