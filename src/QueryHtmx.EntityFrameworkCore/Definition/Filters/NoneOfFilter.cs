namespace QueryHtmx;

/// <summary>Rows that have none of a key's items, those without any value among them.</summary>
internal sealed class NoneOfFilter(QueryField key, Column column) : Filter
{
    public QueryField Key => key;

    public override IEnumerable<Condition> Samples => [Condition.AnyOf.SampleOn(column)];

    public override Condition? ConditionFor(ListRequest request) =>
        Values.In(key.ValueIn(request.Query)) is [_, ..] items
            ? new Condition.Not(new Condition.AnyOf(column, items, IsList: true))
            : null;
}
