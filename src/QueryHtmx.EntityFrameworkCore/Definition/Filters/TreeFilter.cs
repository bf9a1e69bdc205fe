namespace QueryHtmx;

/// <summary>Rows that are in one of a key's nodes, or anywhere below one.</summary>
internal sealed class TreeFilter(QueryField key, Column column, Hierarchy hierarchy) : Filter
{
    public QueryField Key => key;

    public Column Column => column;

    public Hierarchy Hierarchy => hierarchy;

    public List<object> ChosenIn(ListRequest request) => Values.In(key.ValueIn(request.Query));

    public override IEnumerable<Condition> Samples => [Condition.AnyOf.SampleOn(column)];

    public override Condition? ConditionFor(ListRequest request)
    {
        var chosen = ChosenIn(request);
        return chosen is [_, ..] && request.Forests.TryGetValue(hierarchy, out var forest)
            ? new Condition.AnyOf(column, [.. forest.Innermost(chosen).SelectMany(forest.SelfAndBelow)], IsList: true)
            : null;
    }
}
