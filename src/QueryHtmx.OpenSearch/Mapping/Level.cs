using System.Collections;
using System.Linq.Expressions;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// The fields of a row's document, or of the nested document for each item of a collection that <c>SameItem</c> names.
/// </summary>
internal sealed class Level
{
    private readonly Dictionary<string, Entry> _fields = [];
    private readonly List<Column> _inputs = [];

    /// <param name="item">The collection, unless this is the row's own level.</param>
    public Level(SharedItem? item = null)
    {
        Item = item;
        Path = item is null ? "" : $"items_{Digest.Of(ColumnCode.Of(item.Items))}";
    }

    public SharedItem? Item { get; }

    public string Path { get; }

    /// <summary>What must be read for a document, each column once.</summary>
    public IReadOnlyList<Column> Inputs => _inputs;

    public IEnumerable<Field> Fields => _fields.Values.Select(entry => entry.Field);

    public Dictionary<string, object> Mapping =>
        _fields.Values.ToDictionary(entry => entry.Name, entry => entry.Field.Mapping);

    /// <summary>
    /// Some columns of a row or an item, as cells. Any of them may be missing, whatever its type says.
    /// </summary>
    public static Expression CellsOf(IEnumerable<Column> columns, Expression row) => QueryTree.Cells(
        columns.Select(column => column.IsCollection
            ? QueryTree.Aggregate(nameof(Enumerable.ToList), column.Of(row))
            : column.Of(row).CastTo(column.Type.OrNull())));

    public static InvalidOperationException Lacking(string what) => new(
        $"This list needs the {what}, which its index does not hold. Add the list to the index, "
        + "as in AddQueryIndex(..., index => index.Add(list)).");

    public void Add(params IEnumerable<Field> fields)
    {
        foreach (var field in fields.Where(field => !Has(field)))
        {
            _fields[field.Id] = new(field, $"{field.Use}_{Digest.Of(field.Id)}", [.. field.Columns.Select(InputFor)]);
        }
    }

    public bool Has(Field field) => _fields.ContainsKey(field.Id);

    /// <summary>The engine finds nothing in a field that does not exist, and says nothing. So this throws.</summary>
    public string NameOf(Field field) => _fields.TryGetValue(field.Id, out var entry)
        ? (Item is null ? entry.Name : $"{Path}.{entry.Name}")
        : throw Lacking(field.Id);

    /// <param name="json">Stands within the document's braces.</param>
    /// <param name="cells">A cell for each input.</param>
    public void Write(Utf8JsonWriter json, object?[] cells)
    {
        foreach (var (field, name, inputs) in _fields.Values)
        {
            var isStarted = false;
            foreach (var stored in inputs.SelectMany(input => ValuesIn(cells, input)).SelectMany(field.StoredFor))
            {
                if (!isStarted)
                {
                    json.WriteStartArray(name);
                    isStarted = true;
                }

                JsonSerializer.Serialize(json, stored);
            }

            if (isStarted)
            {
                json.WriteEndArray();
            }
        }
    }

    private IEnumerable<object> ValuesIn(object?[] cells, int input) => cells[input] switch
    {
        null => [],
        IEnumerable items when _inputs[input].IsCollection => items.OfType<object>(),
        var value => [value],
    };

    private int InputFor(Column column)
    {
        var index = _inputs.FindIndex(input => ColumnCode.Of(input) == ColumnCode.Of(column));
        _inputs.AddRange(index < 0 ? [column] : []);
        return index < 0 ? _inputs.Count - 1 : index;
    }

    private sealed record Entry(Field Field, string Name, int[] Inputs);
}
