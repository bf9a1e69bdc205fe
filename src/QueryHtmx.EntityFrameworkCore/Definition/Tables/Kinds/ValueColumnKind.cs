namespace QueryHtmx;

/// <summary>Numbers, times of day, enums and ids, which are compared as they are.</summary>
internal sealed class ValueColumnKind(Column column, ValueText values) : ColumnKind
{
    public override IReadOnlyList<Operator> Operators => column.Type switch
    {
        var type when type.IsNumber() || type == typeof(TimeSpan) =>
            [Operator.Is, Operator.IsNot, Operator.AtLeast, Operator.AtMost, Operator.AnyOf],
        var type when type == typeof(TimeOnly) =>
            [Operator.Is, Operator.IsNot, Operator.Before, Operator.After, Operator.AtLeast, Operator.AtMost],
        var type when type == typeof(bool) => [Operator.Is, Operator.IsNot],
        var type when type.IsDefined(typeof(FlagsAttribute), inherit: false) =>
            [Operator.Contains, Operator.Is, Operator.IsNot],
        _ => [Operator.Is, Operator.IsNot, Operator.AnyOf],
    };

    public override Reading Read(Operator relation, string text, ListRequest request)
    {
        var (value, reason) = values.Read(text);
        return value is null ? Reading.Refusing(reason!) : new(ConditionFor(relation, value), value);
    }

    private Condition ConditionFor(Operator relation, object value)
    {
        var end = new Condition.End(value, IsInside: relation == Operator.AtLeast || relation == Operator.AtMost);
        return relation == Operator.Is ? new Condition.AnyOf(column, [value], IsList: false)
            : relation == Operator.Contains ? new Condition.HasFlags(column, (Enum)value)
            : relation == Operator.AtLeast || relation == Operator.After ? new Condition.Between(column, end, null)
            : new Condition.Between(column, null, end);
    }
}
