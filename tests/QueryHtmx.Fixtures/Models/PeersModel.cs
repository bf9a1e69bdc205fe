using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Fixtures;

public sealed record Maker(int Id, string Name);

public sealed class MakerLookup(Runs runs) : QueryLookup<int, Maker>
{
    private static readonly Maker[] All = [new(1, "Acme"), new(2, "Birch Ltd.")];

    protected override async Task<IReadOnlyDictionary<int, Maker>> LoadAsync(IReadOnlyList<int> ids, CancellationToken cancellationToken)
    {
        await Task.Yield();
        runs.Count("makers");
        return All.Where(maker => ids.Contains(maker.Id)).ToDictionary(maker => maker.Id);
    }

    protected override string LabelOf(Maker item) => item.Name;
}

// @page "/peers/{**folders}"
[QueryModel(Page = "/Peers")]
public sealed partial record PeersQuery
{
    [Query(InPath = true)] public IReadOnlyList<string> Folders { get; init; } = [];
    [Query(Format = QueryFormat.Month)] public DateOnly? Month { get; init; }
    [Query(Format = QueryFormat.Week)] public DateOnly? Week { get; init; }
    [Query("maker", Lookup = typeof(MakerLookup))] public IReadOnlyList<int> Makers { get; init; } = [];
    [Query(Shallow = true, List = QueryListStyle.Comma)] public IReadOnlyList<string> Columns { get; init; } = ["name"];
    [Query(Shallow = true)] public IReadOnlyList<int> Open { get; init; } = [];
    [Query(Shallow = true)] public QueryRange<int> Zoom { get; init; }
    public bool? Active { get; init; } = true;
    public IReadOnlyDictionary<string, Box> Boxes { get; init; } = new Dictionary<string, Box>();
}

public sealed class PeersModel(MakerLookup lookup) : PageModel
{
    [BindQuery] public PeersQuery Query { get; set; } = new();

    [BindQuery(Prefix = "users_*")] public ThingQuery Users { get; set; } = new();

    public IReadOnlyList<Maker> Makers { get; private set; } = [];

    public async Task OnGetAsync() => Makers = await lookup.FindAllAsync(Query.Makers);
}
