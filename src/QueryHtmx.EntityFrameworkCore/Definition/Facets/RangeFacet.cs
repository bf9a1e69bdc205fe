namespace QueryHtmx;

/// <summary>Gives a column's least and greatest value, as the ends of a slider need them.</summary>
internal sealed class RangeFacet<TValue>(string path, RangeFilter<TValue> filter) : Facet(path, filter)
    where TValue : struct, IComparable<TValue>
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var (least, greatest) = await request.Counter.MeasureAsync(new(filter.Column, request.Others));
        return new(
            new QueryRange<TValue>(AsKeyValue(least, request.List.Zone), AsKeyValue(greatest, request.List.Zone)));
    }

    /// <summary>A time is given as the visitor's clock shows it, since that is how the filter reads one.</summary>
    private static TValue? AsKeyValue(object? value, TimeZoneInfo? zone)
    {
        var converted = value is null ? null : Values.Exact(value, typeof(TValue));
        if (converted is DateTime moment && zone is not null)
        {
            var clock = TimeZoneInfo.ConvertTime(Clocks.Clamped(moment.Ticks), zone);
            converted = DateTime.SpecifyKind(clock, DateTimeKind.Unspecified);
        }

        return (TValue?)converted;
    }
}
