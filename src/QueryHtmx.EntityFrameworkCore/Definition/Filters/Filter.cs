namespace QueryHtmx;

/// <summary>How a key narrows a list.</summary>
internal abstract class Filter
{
    /// <summary>Null where the state does not ask for it.</summary>
    public abstract Condition? ConditionFor(ListRequest request);
}
