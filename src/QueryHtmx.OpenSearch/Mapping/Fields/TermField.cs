namespace QueryHtmx;

/// <summary>For choosing and counting values. Empty text is no value that a visitor could choose.</summary>
internal sealed class TermField(Column column) : Field("term", column)
{
    public ValueCode Code { get; } = ValueCode.Of(column);

    public override object Mapping => new { type = "keyword" };

    public override IEnumerable<object> StoredFor(object value) => value is "" ? [] : [Code.WriteTerm(value)];

    /// <summary>The terms of those of a key's values that a row could have.</summary>
    public List<string> TermsOf(IEnumerable<object> values) =>
        [.. values.Select(value => Values.Exact(value, Columns[0].Type)).OfType<object>().Select(Code.WriteTerm)];
}
