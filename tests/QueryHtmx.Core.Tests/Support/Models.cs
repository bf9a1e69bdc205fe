using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text.Json.Serialization;

namespace QueryHtmx.Tests;

public enum CaseSort
{
    Name,
    PriceAsc,
    PriceDesc,
}

[QueryModel]
public sealed partial record CaseQuery
{
    [Query("q")] public string Search { get; init; } = "";
    [Query("tag")] public IReadOnlyList<string> Tags { get; init; } = [];
    [Query("id", List = QueryListStyle.Comma)] public IReadOnlyList<int> Ids { get; init; } = [];
    [Query("col", List = QueryListStyle.Comma)] public IReadOnlyList<string> Columns { get; init; } = ["name"];
    public decimal? Min { get; init; }
    public bool InStock { get; init; }
    public bool Active { get; init; } = true;
    public CaseSort Sort { get; init; }
    public DateOnly? From { get; init; }
    public DateTimeOffset? At { get; init; }
    [Range(1, 100)] public int Size { get; init; } = 24;
    [Query(ResetOnChange = true), Range(1, 10_000)] public int Page { get; init; } = 1;
}

public enum Status
{
    Open,
    [Query("wip", FormerNames = ["started"])] InProgress,
    [JsonStringEnumMemberName("done")] Closed,
    HTTPError = 500,
}

[Flags]
public enum Access
{
    None = 0,
    Read = 1,
    Write = 2,
    Delete = 8,
    All = Read | Write | Delete,
}

[QueryModel]
public sealed partial record TypesQuery
{
    public string? Text { get; init; }
    public sbyte? Tiny { get; init; }
    public byte? Octet { get; init; }
    public short? Small { get; init; }
    public int? Whole { get; init; }
    public uint? Natural { get; init; }
    public long? Large { get; init; }
    public ulong? Largest { get; init; }
    public Int128? Wide { get; init; }
    public BigInteger? Big { get; init; }
    public decimal? Money { get; init; }
    public double? Real { get; init; }
    public float? Short32 { get; init; }
    public Half? Short16 { get; init; }
    public bool? Flag { get; init; }
    public char? Letter { get; init; }
    public Guid? Id { get; init; }
    public DateOnly? Day { get; init; }
    public TimeOnly? Time { get; init; }
    public DateTime? Clock { get; init; }
    public DateTimeOffset? Moment { get; init; }
    public TimeSpan? Span { get; init; }
    public Status? Status { get; init; }
    public Access Access { get; init; }
    public Access? MaybeAccess { get; init; }
    public IPAddress? Ip { get; init; }
    [AllowedValues("red", "green")] public string? Color { get; init; }
    [AllowedValues(12, 24)] public long Size { get; init; } = 12;
    [Range(0, 1000)] public QueryRange<decimal> Price { get; init; }
}

public sealed record Box(int Width = 1, string Label = "");

public sealed record Ordering(string By = "", bool Desc = false);

public record struct Point(int X = 5, int Y = 0);

[QueryModel]
public sealed partial record ShapesQuery
{
    public string[] Array { get; init; } = [];
    public List<int> List { get; init; } = [];
    public ImmutableArray<Status> Fixed { get; init; }
    public ImmutableList<DateOnly> Days { get; init; } = [];
    public IReadOnlySet<string> Names { get; init; } = new HashSet<string>();
    public ImmutableHashSet<int> Numbers { get; init; } = [];
    [Query(List = QueryListStyle.Comma)] public IReadOnlyList<string> Comma { get; init; } = [];
    [Query(Separator = '.')] public IReadOnlyList<string> Dotted { get; init; } = [];
    [Query(Separator = ' ')] public IReadOnlyList<string> Spaced { get; init; } = [];
    [Query(List = QueryListStyle.Json)] public IReadOnlyList<string> Json { get; init; } = [];
    [Query(List = QueryListStyle.Json)] public IReadOnlyList<decimal> Amounts { get; init; } = [];
    public IReadOnlyList<string>? Maybe { get; init; }
    public Box Box { get; init; } = new(Width: 3);
    public Point Point { get; init; } = new(5);
    public Box? Optional { get; init; }
    public Box? Given { get; init; } = new(Label: "x");
    public IReadOnlyList<Ordering> Order { get; init; } = [];
    public IReadOnlyDictionary<string, string> Attr { get; init; } = new Dictionary<string, string>();
    public Dictionary<string, int> Counts { get; init; } = new() { ["a"] = 1 };
    public ImmutableDictionary<string, string[]> Facet { get; init; } = ImmutableDictionary<string, string[]>.Empty;
}

public sealed record Filter(string Field, int[] Values);

[JsonSerializable(typeof(Filter))]
[JsonSerializable(typeof(System.Text.Json.JsonElement))]
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
public sealed partial class TestJson : JsonSerializerContext;

[QueryCodec(typeof(SizeCodec))]
public readonly record struct Size(int Width, int Height);

public sealed class SizeCodec : QueryCodec<Size>
{
    public override QueryValue<Size> Read(ReadOnlySpan<char> text) =>
        text.ToString().Split('x') is [var w, var h]
        && int.TryParse(w, CultureInfo.InvariantCulture, out var width)
        && int.TryParse(h, CultureInfo.InvariantCulture, out var height)
            ? new Size(width, height)
            : Reject("It is not a size. Write it as 80x60.");

    public override string Write(Size value) =>
        string.Create(CultureInfo.InvariantCulture, $"{value.Width}x{value.Height}");
}

public sealed class FragileCodec : QueryCodec<string>
{
    public override QueryValue<string> Read(ReadOnlySpan<char> text) => text is "read" ? throw new InvalidOperationException("secret") : text.ToString();

    public override string Write(string value) => value == "write" ? throw new InvalidOperationException("secret") : value;
}

[QueryModel]
public sealed partial record CodecsQuery
{
    [Query(Json = typeof(TestJson))] public Filter? Json { get; init; }
    [Query(Json = typeof(TestJson))] public System.Text.Json.JsonElement? Any { get; init; }
    [Query(Json = typeof(TestJson), Compress = true)] public Filter? Packed { get; init; }
    [Query(Compress = true)] public string Lz { get; init; } = "";
    [Query(Format = QueryFormat.UnixSeconds)] public DateTimeOffset? Seconds { get; init; }
    [Query(Format = QueryFormat.UnixMilliseconds)] public DateTime? Millis { get; init; }
    [Query(Format = QueryFormat.Hex)] public int? Hex { get; init; }
    [Query(Format = QueryFormat.OneBased), Range(0, 9)] public int Index { get; init; }
    public Size? Size { get; init; }
    [Query(List = QueryListStyle.Comma)] public IReadOnlyList<Size> Sizes { get; init; } = [];
    [Query(Codec = typeof(FragileCodec))] public string Fragile { get; init; } = "";
}
