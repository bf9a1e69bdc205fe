namespace QueryHtmx;

/// <summary>What a table's condition does with its value.</summary>
/// <param name="Name">Its name in the URL.</param>
/// <param name="Label">What the visitor reads between the column and the value.</param>
internal sealed record Operator(string Name, string Label)
{
    public static Operator Is { get; } = new("is", "is");

    public static Operator IsNot { get; } = new("not", "is not");

    public static Operator Contains { get; } = new("has", "contains");

    public static Operator StartsWith { get; } = new("starts", "starts with");

    public static Operator AtLeast { get; } = new("gte", "is at least");

    public static Operator AtMost { get; } = new("lte", "is at most");

    public static Operator Before { get; } = new("before", "is before");

    public static Operator After { get; } = new("after", "is after");

    public static Operator During { get; } = new("during", "is during");

    public static Operator AnyOf { get; } = new("in", "is any of");

    public static Operator Empty { get; } = new("empty", "is empty");

    public static Operator Filled { get; } = new("filled", "is not empty");

    public bool TakesValue => this != Empty && this != Filled;
}

/// <summary>One item of <see cref="QueryTable.Where"/>, taken apart. The value is all after the second colon.</summary>
internal sealed record ConditionText(string Column, string Operator, string Value)
{
    public static ConditionText Read(string text)
    {
        var parts = text.Split(':', 3);
        return new(parts[0].Trim(), parts.ElementAtOrDefault(1)?.Trim() ?? "", parts.ElementAtOrDefault(2) ?? "");
    }

    public override string ToString() => Value == "" ? $"{Column}:{Operator}" : $"{Column}:{Operator}:{Value}";
}
