namespace QueryHtmx;

/// <summary>Rows that have a key's value, or any of its items.</summary>
internal sealed class AnyOfFilter(Func<object, object?> key, Column column, bool isList) : Filter
{
    public Column Column => column;

    public List<object> ChosenIn(ListRequest request) => Values.In(key(request.Query));

    public override IEnumerable<Condition> Samples => [Condition.AnyOf.SampleOn(column)];

    public override Condition? ConditionFor(ListRequest request) =>
        ConditionEvenIfIdle(request) is { Narrows: true } condition ? condition : null;

    public Condition.AnyOf ConditionEvenIfIdle(ListRequest request)
    {
        var chosen = ChosenIn(request);
        if (!isList && chosen is [ValueType value] && LooksUnset(value) && value.Equals(key(request.Frame.Defaults)))
        {
            DevelopmentLog.OnceFor(column)?.DefaultFilters($"{column.Written}", value, MendFor(value));
        }

        return new(column, chosen, isList);
    }

    /// <summary>An enum's first member is shown as chosen, but false, zero and no flags look like no filter.</summary>
    private static bool LooksUnset(ValueType value) =>
        (value is not Enum || value.GetType().IsDefined(typeof(FlagsAttribute), inherit: false))
        && value.Equals(Activator.CreateInstance(value.GetType()));

    private static string MendFor(ValueType value) => value switch
    {
        bool => "For a checkbox, write .When(query => query.InStock, row => row.InStock). For yes, no or either, "
            + "make the key a bool?.",
        Enum => "For rows that have the ticked flags, write .Flags(query => query.Marks, row => row.Marks).",
        _ => "Make the key's type nullable.",
    };
}
