namespace QueryHtmx;

/// <summary>Text is compared as a search compares it, whatever its case and accents.</summary>
internal sealed class TextColumnKind(Column column) : ColumnKind
{
    public override IReadOnlyList<Operator> Operators =>
        [Operator.Contains, Operator.Is, Operator.IsNot, Operator.StartsWith, Operator.AnyOf];

    public override IEnumerable<Condition> Samples => [new Condition.HasTerms([new(column)], [])];

    public override Reading Read(Operator relation, string text, ListRequest request)
    {
        if (SearchTerm.Exactly(text) is not { } term)
        {
            return Reading.Refusing("It is too long. Write at most 1,000 characters.");
        }

        if (term.Folded == "" || text.Contains('\0', StringComparison.Ordinal))
        {
            return Reading.Refusing("It holds no text that can be looked for.");
        }

        var place = relation == Operator.Contains ? TermPlace.Anywhere
            : relation == Operator.StartsWith ? TermPlace.Start
            : TermPlace.Whole;
        return new(new Condition.HasTerms([new(column)], [term]) { Position = place }, text);
    }
}
