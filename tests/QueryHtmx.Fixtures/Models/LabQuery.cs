using System.ComponentModel.DataAnnotations;

namespace Fixtures;

public enum Color
{
    Red,
    [Display(Name = "Forest green")] Green,
}

public enum Tab
{
    Info,
    Reviews,
}

[Flags]
public enum Rights
{
    None = 0,
    Read = 1,
    Write = 2,
}

/// <summary>A key of every kind.</summary>
[QueryModel(Page = "/Lab")]
public sealed partial record LabQuery
{
    [Query("q")] public string Search { get; init; } = "";

    /// <summary>Its debounce outlasts any test, so that an edit stays pending for as long as a test needs.</summary>
    [Query(Debounce = 3_600_000)] public string Slow { get; init; } = "";

    [Query(Debounce = 0, Trim = true)] public string Fast { get; init; } = "";
    [Query(Debounce = 0, History = QueryHistory.Push)] public string Pushing { get; init; } = "";
    [Query(History = QueryHistory.Replace)] public bool Replacing { get; init; }
    [StringLength(500)] public string Note { get; init; } = "";
    [Range(0, 1000), Display(Name = "Top price")] public decimal? Max { get; init; }
    public DateOnly? Since { get; init; }
    [Range(0, 1000)] public int Level { get; init; }
    [Query(Shallow = true, Throttle = 0, History = QueryHistory.Replace), Range(0, 1000)] public int Zoom { get; init; }
    public bool InStock { get; init; }
    public bool Active { get; init; } = true;
    [Query("brand")] public IReadOnlyList<string> Brands { get; init; } = [];
    [Query("col", List = QueryListStyle.Comma)] public IReadOnlyList<string> Columns { get; init; } = ["name"];
    public IReadOnlyList<Color> Shades { get; init; } = [Fixtures.Color.Red];
    public Color? Color { get; init; } = Fixtures.Color.Red;
    public Rights Rights { get; init; }
    public ProductSort Sort { get; init; }
    public string Country { get; init; } = "";
    [Query(ResetOnChange = true)] public string City { get; init; } = "";
    [Query(Shallow = true)] public Tab Tab { get; init; }
    [Query(ResetOthers = false)] public int? Item { get; init; }
    public string Uncontrolled { get; init; } = "";
    public IReadOnlyDictionary<string, string> Attr { get; init; } = new Dictionary<string, string>();
    [Query(ResetOnChange = true), Range(1, 10_000)] public int Page { get; init; } = 1;
}

public sealed class LabValidator(Runs runs) : IQueryValidator<LabQuery>
{
    public async ValueTask<IEnumerable<ValidationResult>> ValidateAsync(LabQuery query, CancellationToken cancellationToken)
    {
        await Task.Yield();
        runs.Count("validator");
        return query.Item > 100 ? [new ValidationResult("There is no such item.", [nameof(query.Item)])] : [];
    }
}
