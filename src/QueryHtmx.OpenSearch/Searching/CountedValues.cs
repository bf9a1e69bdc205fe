using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// Where the values of a question are: in the rows' own documents, or in those nested items that meet the conditions
/// on a shared item. Either way, it is rows that are counted.
/// </summary>
internal sealed class CountedValues
{
    /// <summary>The engine gives at most 65,535 buckets for all aggregations of a search.</summary>
    private const int MaxBuckets = 5000;

    private readonly Searches _searches;
    private readonly object _rows;
    private readonly object? _items;

    public CountedValues(ValueQuestion question, DslWriter writer, Searches searches)
    {
        (_searches, _rows) = (searches, writer.RowsMeeting(question.Where));
        (Level, Column) = (writer.Schema.Rows, question.Column);
        foreach (var shared in Condition.Merged(question.Among.Where(item => item.IsShared)).Cast<Condition.HasItem>())
        {
            var level = writer.Schema.LevelOf(shared.Items);
            if (level.Item!.Read(question.Column) is var (column, guards))
            {
                (Level, Column, _items) = (level, column, writer.WriteAll([.. shared.Where, .. guards], level));
            }
        }
    }

    public Level Level { get; }

    /// <summary>The question's column, as it is read at that level.</summary>
    public Column Column { get; }

    private object RowCount => _items is null ? new { } : new { rows = new { reverse_nested = new { } } };

    public PairField PairedWith(Column second) => new(Column, Level.Item?.Read(second)?.Column ?? second);

    /// <summary>The most frequent terms. Each shard gives all of its own, or the counts would be estimates.</summary>
    public async Task<List<(string Term, int Count)>> CountFrequentAsync(Field field, int top) => top > MaxBuckets
        ? [.. (await CountAllAsync(field)).Terms.OrderByDescending(each => each.Count)
            .ThenBy(each => each.Term, ValueComparer.Instance).Take(top)]
        : TermsIn((await AskForTermsAsync(field, top, include: null)).Result);

    /// <summary>Every term, or at least those that are named, and the number of rows with or without any.</summary>
    public Task<(List<(string Term, int Count)> Terms, int Rows)> CountAllAsync(
        Field field, List<string>? only = null) =>
        CountPartAsync(field, only?.Count <= MaxBuckets ? only : null, part: 0, parts: 1);

    /// <summary>How many rows have an item that meets each query.</summary>
    public async Task<int[]> CountEachAsync(IReadOnlyList<object> queries)
    {
        List<int> counts = [];
        foreach (var filters in queries.Chunk(MaxBuckets))
        {
            var (result, _) = await AskAsync(new { filters = new { filters }, aggs = RowCount });
            counts.AddRange(result.GetProperty("buckets").EnumerateArray().Select(RowsIn));
        }

        return [.. counts];
    }

    public async Task<(JsonElement Result, int Rows)> AskAsync(object aggregation)
    {
        if (_items is null)
        {
            return await _searches.AggregateAsync(_rows, aggregation);
        }

        var passing = new { filter = _items, aggs = new { inner = aggregation } };
        var (result, rows) =
            await _searches.AggregateAsync(_rows, new { nested = new { path = Level.Path }, aggs = new { passing } });
        return (result.GetProperty("passing").GetProperty("inner"), rows);
    }

    private static int RowsIn(JsonElement bucket) =>
        (bucket.TryGetProperty("rows", out var rows) ? rows : bucket).GetProperty("doc_count").GetInt32();

    private static List<(string Term, int Count)> TermsIn(JsonElement result) =>
    [
        .. result.GetProperty("buckets").EnumerateArray()
            .Select(bucket => (bucket.GetProperty("key").GetString()!, RowsIn(bucket))),
    ];

    /// <summary>Where there are too many terms for one answer, the engine splits them by their hashes.</summary>
    private async Task<(List<(string Term, int Count)> Terms, int Rows)> CountPartAsync(
        Field field, List<string>? only, int part, int parts)
    {
        const int Split = 4;
        object? include = parts == 1 ? only : new { partition = part, num_partitions = parts };
        var (result, rows) = await AskForTermsAsync(field, MaxBuckets, include);
        if (result.GetProperty("sum_other_doc_count").GetInt64() == 0)
        {
            return (TermsIn(result), rows);
        }

        List<(string Term, int Count)> terms = [];
        for (var index = 0; index < Split; index++)
        {
            terms.AddRange((await CountPartAsync(field, only, part + (index * parts), parts * Split)).Terms);
        }

        return (terms, rows);
    }

    private Task<(JsonElement Result, int Rows)> AskForTermsAsync(Field field, int size, object? include)
    {
        Dictionary<string, object> terms = new()
        {
            ["field"] = Level.NameOf(field),
            ["size"] = size,
            ["shard_size"] = int.MaxValue,
            ["order"] = new[] { Dsl.Named(_items is null ? "_count" : "rows", "desc"), Dsl.Named("_key", "asc") },
        };
        if (include is not null)
        {
            terms["include"] = include;
        }

        return AskAsync(new { terms, aggs = RowCount });
    }
}
