namespace QueryHtmx;

/// <summary>Rows whose collection holds all of a key's items.</summary>
internal sealed class AllOfFilter(Func<object, object?> key, Column collection) : Filter
{
    /// <summary>Each item lengthens the query.</summary>
    private const int MaxItems = 100;

    public override IEnumerable<Condition> Samples => [new Condition.AllOf(collection, [])];

    public override Condition? ConditionFor(ListRequest request) => Values.In(key(request.Query)) switch
    {
        [] => null,
        { Count: > MaxItems } => new Condition.Refused("It has too many items. Choose at most 100."),
        var items => new Condition.AllOf(collection, items),
    };
}
