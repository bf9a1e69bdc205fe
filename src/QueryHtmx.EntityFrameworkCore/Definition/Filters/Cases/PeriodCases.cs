namespace QueryHtmx;

/// <summary>Each value is a <see cref="QueryPeriod"/>, counted from the request's own day.</summary>
internal sealed class PeriodCases(QueryField key, Column column, IReadOnlyList<QueryPeriod> periods) : CaseFilter(key)
{
    public override IEnumerable<object> Offered => periods.Cast<object>();

    public override bool HasPhrases => true;

    public static Condition In(QueryPeriod period, Column column, ListRequest request) =>
        DaysFilter.On(column, period.DaysOn(request.Today), request.Zone);

    public override IEnumerable<Condition> Samples => [new Condition.Between(column, Lower: null, Upper: null)];

    public override Condition ConditionOf(object value, ListRequest request) => In((QueryPeriod)value, column, request);

    public override string LabelOf(object value) => ((QueryPeriod)value).Label;
}
