namespace QueryHtmx;

/// <summary>Each value stands for itself and all above it, as in "4 stars and up".</summary>
internal sealed class ThresholdCases<TValue>(
    QueryField key, Column column, List<TValue> thresholds, Func<TValue, string>? label) : CaseFilter(key)
    where TValue : struct, IComparable<TValue>
{
    public override IEnumerable<object> Offered => thresholds.Cast<object>();

    public override List<object> ChosenIn(ListRequest request) =>
        base.ChosenIn(request).ConvertAll(value => Values.Exact(value, typeof(TValue)) ?? value);

    public override IEnumerable<Condition> Samples => [new Condition.Between(column, Lower: null, Upper: null)];

    public override Condition? ConditionOf(object value, ListRequest request) => value is TValue least
        ? new Condition.Between(column, RangeFilter<TValue>.EndAt(least, request), Upper: null)
        : null;

    public override string LabelOf(object value) => label?.Invoke((TValue)value) ?? $"{value}+";
}
