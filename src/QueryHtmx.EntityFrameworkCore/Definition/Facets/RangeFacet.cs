namespace QueryHtmx;

/// <summary>Gives a column's least and greatest value, as the ends of a slider need them.</summary>
internal sealed class RangeFacet<TValue>(string path, RangeFilter<TValue> filter) : Facet(path, filter)
    where TValue : struct, IComparable<TValue>
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var (least, greatest) = await request.Counter.MeasureAsync(request.QuestionOn(filter.Column));
        var zone = request.List.Zone;
        var bounds = new QueryRange<TValue>(
            AsKeyValue(least, zone, isLeast: true), AsKeyValue(greatest, zone, isLeast: false));
        return new(new([]) { Shape = FacetShape.Range, Bounds = bounds });
    }

    /// <summary>A time is given as the visitor's clock shows it, since that is how the filter reads one.</summary>
    private static TValue? AsKeyValue(object? value, TimeZoneInfo? zone, bool isLeast)
    {
        var converted = value is null ? null : Values.Exact(value, typeof(TValue));
        if (converted is DateTime moment && zone is not null)
        {
            var clock = TimeZoneInfo.ConvertTime(Clocks.Clamped(moment.Ticks), zone);
            converted = Clocks.Unambiguous(DateTime.SpecifyKind(clock, DateTimeKind.Unspecified), zone, isLeast);
        }

        return (TValue?)converted;
    }
}
