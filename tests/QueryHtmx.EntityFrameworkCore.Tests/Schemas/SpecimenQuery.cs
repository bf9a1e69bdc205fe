namespace QueryHtmx.Tests;

/// <summary>A list key for each type of value, and a range for each that has an order.</summary>
[QueryModel]
public sealed partial record SpecimenQuery
{
    public string Search { get; init; } = "";
    public bool Narrow { get; init; }
    public Kind? Kind { get; init; }
    public Marks Marks { get; init; }

    public IReadOnlyList<string> Texts { get; init; } = [];
    public IReadOnlyList<bool> Bools { get; init; } = [];
    public IReadOnlyList<int> Ints { get; init; } = [];
    public IReadOnlyList<long> Longs { get; init; } = [];
    public IReadOnlyList<decimal> Decimals { get; init; } = [];
    public IReadOnlyList<double> Doubles { get; init; } = [];
    public IReadOnlyList<float> Floats { get; init; } = [];
    public IReadOnlyList<Guid> Guids { get; init; } = [];
    public IReadOnlyList<Kind> Kinds { get; init; } = [];
    public IReadOnlyList<Sku> Skus { get; init; } = [];
    public IReadOnlyList<Code> Codes { get; init; } = [];
    public IReadOnlyList<DateTime> Times { get; init; } = [];
    public IReadOnlyList<DateTimeOffset> Moments { get; init; } = [];
    public IReadOnlyList<DateOnly> Dates { get; init; } = [];
    public IReadOnlyList<TimeOnly> Clocks { get; init; } = [];
    public IReadOnlyList<TimeSpan> Spans { get; init; } = [];

    public QueryRange<int> IntRange { get; init; }
    public QueryRange<long> LongRange { get; init; }
    public QueryRange<decimal> DecimalRange { get; init; }
    public QueryRange<double> DoubleRange { get; init; }
    public QueryRange<float> FloatRange { get; init; }
    public QueryRange<Guid> GuidRange { get; init; }
    public QueryRange<DateTime> TimeRange { get; init; }
    public QueryRange<DateTimeOffset> MomentRange { get; init; }
    public QueryRange<DateOnly> DateRange { get; init; }
    public QueryRange<TimeOnly> ClockRange { get; init; }
    public QueryRange<TimeSpan> SpanRange { get; init; }

    [Query("")] public QueryTable Table { get; init; } = new();

    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
    [Query(ResetOnChange = true)] public string? After { get; init; }

    public static QueryList<SpecimenQuery, Specimen> List { get; } =
        QueryList.For<SpecimenQuery, Specimen>(row => row.Id)
        .When(query => query.Narrow, row => row.Id % 5 == 0)
        .Page(query => query.Page, _ => 1000);

    /// <summary>The state as it comes back from its URL.</summary>
    public SpecimenQuery ThroughUrl() => Read(ToQueryString()).GetValueOrThrow();
}
