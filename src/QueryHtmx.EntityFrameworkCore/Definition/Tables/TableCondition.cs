namespace QueryHtmx;

/// <summary>One condition that a visitor has built: what it asks of a row, and its words.</summary>
internal sealed record TableCondition(Condition Condition, ConditionView View)
{
    private const int MaxValues = 25;

    public static TableCondition Refusing(string text, string reason) => new(new Condition.Refused(reason), new(text));

    public static TableCondition Read(string text, TableColumn column, ListRequest request)
    {
        var written = ConditionText.Read(text);
        bool IsWritten(Operator relation) => relation.Name.Equals(written.Operator, StringComparison.OrdinalIgnoreCase);
        if (column.Operators.FirstOrDefault(IsWritten) is not { } relation)
        {
            return Refusing(
                text, ReasonTemplate.NotOneOf.Fill(string.Join(", ", column.Operators.Select(each => each.Name))));
        }

        var isEmpty = new Condition.IsEmpty(column.Column);
        if (!relation.TakesValue)
        {
            return new(relation == Operator.Empty ? isEmpty : new Condition.Not(isEmpty), new(text, column, relation));
        }

        var values = ValuesIn(written.Value, relation);
        if (values.Count is 0 or > MaxValues)
        {
            return Refusing(text, values is [] ? "It needs a value." : "A condition takes at most 25 values.");
        }

        var plain = relation == Operator.IsNot || relation == Operator.AnyOf ? Operator.Is : relation;
        var readings = values.ConvertAll(value => column.Kind.Read(plain, value, request));
        if (readings.Select(reading => reading.Condition).OfType<Condition.Refused>().FirstOrDefault() is { } refused)
        {
            return Refusing(text, refused.Reason);
        }

        // A row without a value is not that value either.
        Condition holds = new Condition.Either(readings.ConvertAll(reading => reading.Condition));
        var words = readings.ConvertAll(reading => reading.Value as string ?? column.FormatExactly(reading.Value!));
        return new(
            relation == Operator.IsNot ? new Condition.Either([isEmpty, new Condition.Not(holds)]) : holds,
            new(text, column, relation) { Values = words });
    }

    private static List<string> ValuesIn(string text, Operator relation)
    {
        string[] values = relation == Operator.AnyOf ? ItemSeparator.Comma.Split(text) : [text];
        return [.. values.Select(value => Typography.Visible(value).Trim()).Where(value => value != "").Distinct()];
    }
}
