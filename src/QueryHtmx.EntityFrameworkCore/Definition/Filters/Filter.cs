namespace QueryHtmx;

/// <summary>How a key narrows a list.</summary>
internal abstract class Filter
{
    /// <summary>
    /// One condition of each shape that it can give, with values that mean nothing. An index must hold what they read.
    /// </summary>
    public abstract IEnumerable<Condition> Samples { get; }

    /// <summary>Null where the state does not ask for it.</summary>
    public abstract Condition? ConditionFor(ListRequest request);
}
