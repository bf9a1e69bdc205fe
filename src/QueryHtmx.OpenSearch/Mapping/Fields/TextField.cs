namespace QueryHtmx;

/// <summary>
/// Folded text as a whole, for a table's conditions and for finding a choice. Those look anywhere in a word.
/// </summary>
internal sealed class TextField(Column column) : Field("text", column)
{
    /// <summary>
    /// A keyword's length is limited, so long text is held in pieces. They overlap by more than any term.
    /// </summary>
    private const int Step = 4000;

    public override object Mapping => SoughtKeyword;

    public override IEnumerable<object> StoredFor(object value)
    {
        var text = Words.Start + Folding.Second((string)value).Trim() + Words.End;
        for (var start = 0; start < text.Length; start += Step)
        {
            yield return text[start..Math.Min(text.Length, start + (2 * Step))];
        }
    }
}
