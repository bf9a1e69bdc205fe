namespace QueryHtmx;

/// <summary>
/// A key each of whose values stands for a condition. Rows pass if they meet that of any chosen value.
/// </summary>
internal abstract class CaseFilter(QueryField key) : Filter
{
    /// <summary>Each value lengthens the query.</summary>
    private const int MaxChosen = 100;

    /// <summary>The values that are listed, in their order.</summary>
    public abstract IEnumerable<object> Offered { get; }

    /// <summary>Whether its labels are the library's own words, which an app may translate.</summary>
    public virtual bool HasPhrases => false;

    public virtual List<object> ChosenIn(ListRequest request) => Values.In(key.ValueIn(request.Query));

    /// <summary>Null where the value stands for nothing.</summary>
    public abstract Condition? ConditionOf(object value, ListRequest request);

    /// <summary>Null leaves it to the key's own name for the value.</summary>
    public virtual string? LabelOf(object value) => null;

    public sealed override Condition? ConditionFor(ListRequest request) =>
        ChosenIn(request).ConvertAll(value => ConditionOf(value, request)) switch
        {
            [] => null,
            { Count: > MaxChosen } => new Condition.Refused("It has too many items. Choose at most 100.", key),
            var parts when parts.Contains(null) => new Condition.Refused("It is not one of the choices.", key),
            [var only] => only,
            var parts => new Condition.Either(parts!),
        };
}
