namespace QueryHtmx;

/// <summary>One choice of a select, or of a group of checkboxes or radios.</summary>
/// <param name="Value">A value of the property, or of its items. Null stands for no value.</param>
/// <param name="Label">What the visitor reads. By default it is the value, or an enum member's display name.</param>
/// <param name="Count">How many results have this value.</param>
public sealed record QueryChoice(object? Value, string? Label = null, int? Count = null)
{
    /// <summary>The nodes below it in a tree, or the values of an attribute.</summary>
    public IReadOnlyList<QueryChoice> Children
    {
        get;

        // Choices without any are equal, as records should be.
        init => field = value.Count == 0 ? [] : value;
    } = [];
}
