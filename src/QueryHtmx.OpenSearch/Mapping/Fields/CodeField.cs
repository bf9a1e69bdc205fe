namespace QueryHtmx;

/// <summary>A code without its punctuation, from each of its letters on, so that any part of it is a start.</summary>
internal sealed class CodeField(Column[] columns) : Field("code", columns)
{
    public override object Mapping => SoughtKeyword;

    public static string Cut(string code) => code[..Math.Min(code.Length, Words.MaxLength)];

    public override IEnumerable<object> StoredFor(object value)
    {
        var letters = Folding.Second((string)value).Where(letter => !SearchTerm.Punctuation.Contains(letter));
        var code = Words.Start + string.Concat(letters) + Words.End;
        return Enumerable.Range(0, code.Length - 1).Select(start => Cut(code[start..]));
    }
}
