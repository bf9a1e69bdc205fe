namespace QueryHtmx;

/// <summary>Each value is the start of a band, which ends just before the next one starts.</summary>
internal sealed class BucketCases<TValue>(
    QueryField key, Column column, List<TValue> starts, Func<TValue, TValue?, string>? label) : CaseFilter(key)
    where TValue : struct, IComparable<TValue>
{
    public override IEnumerable<object> Offered => starts.Cast<object>();

    public override List<object> ChosenIn(ListRequest request) =>
        base.ChosenIn(request).ConvertAll(value => Values.Exact(value, typeof(TValue)) ?? value);

    public override IEnumerable<Condition> Samples => [new Condition.Between(column, Lower: null, Upper: null)];

    public override Condition? ConditionOf(object value, ListRequest request)
    {
        if (value is not TValue start || !starts.Contains(start))
        {
            return null;
        }

        var end = RangeFilter<TValue>.EndAt(EndOf(start), request);
        return new Condition.Between(
            column, RangeFilter<TValue>.EndAt(start, request), end is null ? null : end with { IsInside = false });
    }

    public override string LabelOf(object value)
    {
        var (start, end) = ((TValue)value, EndOf((TValue)value));
        return label?.Invoke(start, end) ?? (end is null ? $"{start}+" : $"{start}–{end}");
    }

    private TValue? EndOf(TValue start) => starts.Cast<TValue?>().ElementAtOrDefault(starts.IndexOf(start) + 1);
}
