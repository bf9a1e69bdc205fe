namespace QueryHtmx;

/// <summary>Rows in which each word and quoted phrase of a key stands in one of some columns.</summary>
internal sealed class SearchFilter(QueryField field, IReadOnlyList<Column> columns, bool areColumnsFolded) : Filter
{
    public override Condition? ConditionFor(ListRequest request)
    {
        var text = (string?)field.ValueIn(request.Query) ?? "";
        return SearchTerm.Read(text) switch
        {
            null => new Condition.Refused(SearchTerm.TooLong, field),

            // PostgreSQL refuses a NUL, and SQLite takes it for the end of the text.
            _ when text.Contains('\0', StringComparison.Ordinal) => new Condition.Never(),
            [] => null,
            var terms => new Condition.HasTerms(columns, terms, areColumnsFolded),
        };
    }
}
