using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>Numbers, times of day, enums and ids, which are compared as they are.</summary>
internal sealed partial class ValueColumnKind(Column column, ValueText values) : ColumnKind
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

    public override IEnumerable<Condition> Samples =>
    [
        Condition.AnyOf.SampleOn(column),
        Operators.Contains(Operator.Contains)
            ? new Condition.HasFlags(column, (Enum)Enum.ToObject(column.Type, 0))
            : new Condition.Between(column, Lower: null, Upper: null),
    ];

    public override Reading Read(Operator relation, string text, ListRequest request)
    {
        var (value, reason) = column.Type.IsNumber() && !column.Type.IsWhole() ? ReadFraction(text) : values.Read(text);
        return value is null ? Reading.Refusing(reason!) : new(ConditionFor(relation, value), value);
    }

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2}\.[0-9]{3}\z")]
    private static partial Regex PointBeforeThreeDigits();

    /// <summary>A visitor writes a number as the cells beside it show theirs.</summary>
    private (object? Value, string? Reason) ReadFraction(string text)
    {
        if (NumberFormatInfo.CurrentInfo.NumberGroupSeparator == "." && PointBeforeThreeDigits().IsMatch(text))
        {
            return (null, "Its point could mark thousands or decimals. Leave it out, or write a fourth decimal.");
        }

        var read = values.Read(text.TrimEnd('%').TrimEnd());
        return read.Value switch
        {
            _ when !text.EndsWith('%') => read,
            decimal number => (number / 100, null),
            double number => (number / 100, null),
            float number => (number / 100, null),
            _ => read,
        };
    }

    private Condition ConditionFor(Operator relation, object value)
    {
        // Every row has "no flags" among its flags.
        var isNone = value is Enum && value.Equals(Enum.ToObject(column.Type, 0));
        var end = new Condition.End(value, IsInside: relation == Operator.AtLeast || relation == Operator.AtMost);
        return relation == Operator.Is || isNone ? new Condition.AnyOf(column, [value], IsList: false)
            : relation == Operator.Contains ? new Condition.HasFlags(column, (Enum)value)
            : relation == Operator.AtLeast || relation == Operator.After ? new Condition.Between(column, end, null)
            : new Condition.Between(column, null, end);
    }
}
