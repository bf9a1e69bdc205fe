using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// An order as the engine takes it, and the values that its hits are sorted by. A place is written as the database's
/// is, so that a bookmarked cursor works on either.
/// </summary>
internal sealed class EngineOrder(IReadOnlyList<SortColumn> order, DslWriter writer, RowSource source)
{
    /// <summary>Null stands for the order by relevance.</summary>
    private readonly List<OrderField?> _fields =
        [.. order.Select(sort => sort.Score is null ? new OrderField(sort.Column) : null)];

    /// <summary>
    /// A row's score is the sum of its points, as in SQL. The engine's own score depends on all other rows of a shard,
    /// so it would differ between replicas, and move under a cursor.
    /// </summary>
    public object Scoring(object rows)
    {
        var should = order.SelectMany(sort => sort.Score ?? [])
            .Select(part => new { filter = writer.Write(part.Condition, writer.Schema.Rows), boost = part.Points })
            .Select(points => new { constant_score = points }).ToList();
        return should is [] ? rows : new { @bool = new { filter = rows, should, minimum_should_match = 0 } };
    }

    public List<object> Sort(bool isBackward) =>
    [
        .. order.Zip(_fields, (sort, field) =>
        {
            var way = sort.IsDescending == isBackward ? "asc" : "desc";
            var missing = isBackward ? "_first" : "_last";
            return field is null
                ? Dsl.Named("_score", new { order = way })
                : Dsl.Named(writer.Schema.Rows.NameOf(field), new { order = way, missing });
        }),
    ];

    /// <summary>Every order holds the key.</summary>
    public Func<JsonElement, object[]> KeyReader(IReadOnlyList<Column> key)
    {
        var places = key.Select(part => order.Index().First(each => each.Item.Column.IsSameAs(part)).Index).ToList();
        return sorted => [.. places.Select(index => _fields[index]!.Read(sorted[index]))];
    }

    public Place PlaceOf(JsonElement sorted) => new([.. order.Select((_, index) => JsonOf(sorted[index], index))]);

    /// <summary>What a hit at that place is sorted by.</summary>
    public object?[] ValuesAt(Place place) => [.. place.Values.Select(SortedFor)];

    private string JsonOf(JsonElement sorted, int index)
    {
        if (_fields[index] is not { } field)
        {
            return PlainJson.Write((int)sorted.GetSingle());
        }

        var isMissing = field.Code.IsNumber
            ? sorted.GetInt64() == MissingAt(index)
            : sorted.ValueKind == JsonValueKind.Null;
        return source[order[index].Column].Json.Write(isMissing ? null : field.Read(sorted));
    }

    private object? SortedFor(string json, int index) => _fields[index] switch
    {
        null => PlainJson.Read(json, typeof(int)) ?? 0,
        var field when source[order[index].Column].Json.Read(json) is { } value => field.Code.Write(value),
        { Code.IsNumber: true } => MissingAt(index),
        _ => null,
    };

    /// <summary>The engine sorts a row without a number as if it had the last of all numbers.</summary>
    private long MissingAt(int index) => order[index].IsDescending ? long.MinValue : long.MaxValue;
}
