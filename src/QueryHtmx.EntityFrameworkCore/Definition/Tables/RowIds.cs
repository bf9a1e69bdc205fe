namespace QueryHtmx;

/// <summary>
/// A list's key as text, for the checkbox of each row. The parts of a key of several columns have commas between them.
/// </summary>
internal sealed class RowIds(IReadOnlyList<Column> key)
{
    private readonly List<ValueText> _texts =
    [
        .. key.Select(column => ValueText.For(column.Type) ?? throw new InvalidOperationException(
            $"The list's key '{column.Written}' is a {column.Type.Name}, which has no text to tell a row by. "
            + "Implement IParsable on it, or give QueryList.For another unique column.")),
    ];

    public string Write(IReadOnlyList<object?> values) => _texts is [var only]
        ? only.Write(values[0]!)
        : ItemSeparator.Comma.Join(_texts.Zip(values, (text, value) => text.Write(value!)));

    /// <summary>Holds for the rows with these ids. Text that is no id stands for no row.</summary>
    public Condition Among(IEnumerable<string> ids) => Among([.. ids.Select(Read).OfType<object[]>()]);

    /// <summary>Holds for the rows with these keys, each of which has a value for each column.</summary>
    public Condition Among(List<object[]> rows) => rows is [] ? new Condition.Never() : Among(rows, index: 0);

    /// <summary>Rows that share the start of their key share a condition.</summary>
    private Condition Among(IEnumerable<object[]> rows, int index) => index == key.Count - 1
        ? new Condition.AnyOf(key[index], [.. rows.Select(row => row[index])], IsList: true)
        : new Condition.Either(
        [
            .. rows.GroupBy(row => row[index], ValueComparer.Instance).Select(alike => new Condition.Every(
                [new Condition.AnyOf(key[index], [alike.Key], IsList: false), Among(alike, index + 1)])),
        ]);

    private object[]? Read(string id)
    {
        string[] parts = key.Count == 1 ? [id] : ItemSeparator.Comma.Split(id);
        object[] values = [.. _texts.Zip(parts, (text, part) => text.Read(part).Value).OfType<object>()];
        return parts.Length == key.Count && values.Length == key.Count ? values : null;
    }
}
