namespace QueryHtmx;

/// <summary>Adds the rows without a value to those of another filter, while a switch is on.</summary>
/// <param name="values">The other filter.</param>
/// <param name="key">The switch.</param>
/// <param name="column">What is empty.</param>
internal sealed class OrEmptyFilter(Filter values, QueryField key, Column column) : Filter
{
    public QueryField Key => key;

    public Condition IsEmpty { get; } = new Condition.IsEmpty(column);

    /// <summary>Where every tick narrows the list, this one does too.</summary>
    public bool Narrows => values is AllOfFilter;

    public bool IsOnIn(ListRequest request) => key.ValueIn(request.Query) is true;

    public override IEnumerable<Condition> Samples => values.Samples.Append(IsEmpty);

    public override Condition? ConditionFor(ListRequest request) => values.ConditionFor(request) switch
    {
        var own when own is Condition.Refused || !IsOnIn(request) => own,
        null => IsEmpty,
        var own when Narrows => new Condition.Every([own, IsEmpty]),
        var own => new Condition.Either([own, IsEmpty]),
    };
}
