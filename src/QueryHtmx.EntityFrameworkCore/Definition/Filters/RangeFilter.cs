namespace QueryHtmx;

/// <summary>Rows between the ends of a range, which count as inside.</summary>
internal sealed class RangeFilter<TValue>(Func<object, QueryRange<TValue>> key, Column column) : Filter
    where TValue : struct, IComparable<TValue>
{
    public Column Column => column;

    public QueryRange<TValue> RangeIn(ListRequest request) => key(request.Query);

    public override IEnumerable<Condition> Samples => [new Condition.Between(column, Lower: null, Upper: null)];

    public override Condition? ConditionFor(ListRequest request)
    {
        var (min, max) = RangeIn(request);
        return min is null && max is null
            ? null
            : new Condition.Between(column, EndAt(min, request), EndAt(max, request));
    }

    /// <summary>A time without a zone, as a date box sends it, is what the visitor's clock shows.</summary>
    public static Condition.End? EndAt(TValue? value, ListRequest request) => value switch
    {
        null => null,
        DateTime { Kind: DateTimeKind.Unspecified } clock when request.Zone is { } zone =>
            new(Clocks.Clamped(Clocks.FirstMomentAt(clock.Ticks, zone))),
        _ => new(value),
    };
}
