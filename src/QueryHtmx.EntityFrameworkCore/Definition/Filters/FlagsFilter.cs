namespace QueryHtmx;

/// <summary>Rows that have all of a key's flags.</summary>
internal sealed class FlagsFilter<TFlags>(Func<object, TFlags> key, Column column) : Filter
    where TFlags : struct, Enum
{
    public override IEnumerable<Condition> Samples => [new Condition.HasFlags(column, default(TFlags))];

    public override Condition? ConditionFor(ListRequest request)
    {
        var flags = key(request.Query);
        return flags.Equals(default(TFlags)) ? null : new Condition.HasFlags(column, flags);
    }
}
