namespace QueryHtmx;

/// <summary>
/// What a visitor can ask of a column of some type. This class itself is for a type that has no text.
/// </summary>
internal class ColumnKind
{
    /// <summary>Those that take a value, with the usual one first.</summary>
    public virtual IReadOnlyList<Operator> Operators => [];

    /// <inheritdoc cref="Filter.Samples"/>
    public virtual IEnumerable<Condition> Samples => [];

    /// <param name="column">The column.</param>
    /// <param name="text">How its values are read.</param>
    /// <param name="hasNoZone">Whether its moments stand for dates, which are the same for every visitor.</param>
    public static ColumnKind Of(Column column, ValueText? text, bool hasNoZone) =>
        text is null ? new ColumnKind()
        : column.Type == typeof(string) ? new TextColumnKind(column)
        : column.Type == typeof(DateOnly) || column.Type == typeof(DateTime) || column.Type == typeof(DateTimeOffset)
            ? new DateColumnKind(column, hasNoZone)
        : new ValueColumnKind(column, text);

    /// <summary>
    /// The condition for one value, and that value in words. "Is not" and "any of" are made of "is", so they never come
    /// here.
    /// </summary>
    public virtual Reading Read(Operator relation, string text, ListRequest request) =>
        Reading.Refusing("This column takes no value.");

    public sealed record Reading(Condition Condition, object? Value)
    {
        public static Reading Refusing(string reason) => new(new Condition.Refused(reason), null);
    }
}
