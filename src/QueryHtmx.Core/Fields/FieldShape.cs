namespace QueryHtmx;

/// <summary>How a field's value is spread over pairs.</summary>
internal enum FieldShape
{
    /// <summary>One value under the field's key.</summary>
    Single,

    /// <summary>Any number of items under the field's key.</summary>
    List,

    /// <summary>Pairs under longer keys, which depend on the value: <c>attr.color</c>, <c>sort.0.by</c>.</summary>
    Group,
}
