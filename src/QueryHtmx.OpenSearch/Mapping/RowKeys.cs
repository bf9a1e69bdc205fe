using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// A list's key as a document's id, and as a condition on the rows. A key has a value for each column.
/// </summary>
internal sealed class RowKeys(IReadOnlyList<Column> columns)
{
    private readonly ValueCode[] _codes = [.. columns.Select(ValueCode.Of)];

    public IReadOnlyList<Column> Columns => columns;

    public List<SortColumn> Order => [.. columns.Select(part => new SortColumn(part, IsDescending: false))];

    public string Stamp => Digest.Of(columns.Select(ColumnCode.Of));

    /// <summary>A developer's value in a column's type, so that one of another type is not just left unfound.</summary>
    public static object ValueFor(Column column, object? value) => value switch
    {
        _ when column.Type.IsInstanceOfType(value) => value,
        not null when value.GetType().IsNumber() && column.Type.IsNumber()
            && Values.Exact(value, column.Type) is { } exact => exact,
        _ => throw new ArgumentException(
            $"'{column.Written}' is {column.Type.Name}, and '{value}' is {value?.GetType().Name ?? "null"}. "
            + "Pass a value of that type."),
    };

    public string IdOf(IEnumerable<object?> key) =>
        PlainJson.WriteArray(_codes.Zip(key, (code, value) => PlainJson.Write(code.WriteTerm(value!))));

    public object[] KeyOf(string id) =>
        [.. _codes.Zip(JsonSerializer.Deserialize<string[]>(id)!, (code, term) => code.ReadTerm(term))];

    /// <summary>For messages.</summary>
    public string Describe(string id) => string.Join(", ", KeyOf(id));

    /// <summary>
    /// Holds for the rows with these keys. Each column is asked alone, so that one query serves any number of keys.
    /// With several columns it therefore holds for some other rows too.
    /// </summary>
    public List<Condition> Around(IReadOnlyList<object[]> keys) =>
    [
        .. columns.Select((column, part) => new Condition.AnyOf(
            column, [.. keys.Select(key => key[part]).Distinct(ValueComparer.Instance)], IsList: true)),
    ];
}
