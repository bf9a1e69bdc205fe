using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using QueryHtmx;

namespace Aot;

[Flags]
public enum Finish
{
    None = 0,
    Matte = 1,
    Gloss = 2,
}

public sealed record Filter(string Field, int[] Values);

[JsonSerializable(typeof(Filter))]
public sealed partial class AppJson : JsonSerializerContext;

/// <summary>Uses each part of Core that could be tempted into reflection.</summary>
[QueryModel]
public sealed partial record ProductQuery
{
    [Query("q"), StringLength(10), Display(Name = "Search")] public string Search { get; init; } = "";
    [Range(1, 9), Query(List = QueryListStyle.Comma)] public IReadOnlyList<int> Ids { get; init; } = [];
    public QueryRange<decimal> Price { get; init; }
    public DateOnly? Since { get; init; }
    public DayOfWeek Day { get; init; }
    public Finish Finish { get; init; }
    public TimeSpan? Within { get; init; }
    [AllowedValues(12, 24)] public int Size { get; init; } = 24;
    [Query(Json = typeof(AppJson))] public Filter? Filter { get; init; }
}
