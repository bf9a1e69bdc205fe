namespace QueryHtmx;

/// <summary>The words of a search's columns, each of which is found by its start.</summary>
internal sealed class WordsField(Column[] columns) : Field("words", columns)
{
    /// <summary>The settings that its mapping names.</summary>
    public static object Analysis { get; } = new
    {
        filter = new { starts = new { type = "edge_ngram", min_gram = 1, max_gram = Words.MaxLength + 1 } },
        analyzer = new { starts = new { tokenizer = "whitespace", filter = (string[])["starts"] } },
    };

    public override object Mapping =>
        new { type = "text", analyzer = "starts", search_analyzer = "whitespace", norms = false };

    /// <summary>One field for all of a search's text, and one for all of its codes.</summary>
    public static IEnumerable<Field> AllFor(IEnumerable<SearchColumn> searched) => searched
        .GroupBy(each => each.Kind == TextKind.Code, each => each.Column)
        .Select(Field (alike) => alike.Key ? new CodeField([.. alike]) : new WordsField([.. alike]));

    public override IEnumerable<object> StoredFor(object value)
    {
        var words = Words.In(Folding.Second((string)value)).Select(word => word + Words.Whole);
        return [string.Join(' ', [Words.Start, .. words, Words.End])];
    }
}
