namespace QueryHtmx;

/// <summary>What a codec's text looks like, which decides its form control and its OpenAPI type.</summary>
internal enum ValueKind
{
    Other,
    Text,
    Boolean,
    Integer,
    Number,
    Choice,
    Guid,
    Date,
    Time,
    DateTime,
    Moment,
    Month,
    Week,
}
