using System.Text.Json;

namespace QueryHtmx;

/// <summary>Answers a <see cref="TotalQuestion"/> in one search, with a bucket for each group.</summary>
internal sealed class EngineTotals(DslWriter writer, Searches searches, TotalQuestion question)
{
    private readonly Level _rows = writer.Schema.Rows;

    public async Task<List<GroupTotals>> ReadAsync()
    {
        List<object> filters = question.GroupedBy is { } by
            ? [.. question.Values.Select(value => Has(new(by.Column), value))]
            : [Dsl.Always];
        var aggs = question.Columns.Index().ToDictionary(each => $"{each.Index}", each => AggregationFor(each.Item));
        var (result, rows) =
            await searches.AggregateAsync(writer.RowsMeeting(question.Where), new { filters = new { filters }, aggs });
        return rows == 0 ? [] : [.. result.GetProperty("buckets").EnumerateArray().Select(TotalsIn)];
    }

    private static int CountIn(JsonElement bucket) => bucket.GetProperty("doc_count").GetInt32();

    private static object? ResultIn(JsonElement filled, TableColumn column) => column.Total switch
    {
        QueryTotal.Count => null,
        _ when column.IsSummed => SumField.TotalOf(
            SumField.AllOf(column.Column)
                .ConvertAll(part => filled.GetProperty(part.Use).GetProperty("value").GetDouble())),
        _ => Extremes.ValueIn(filled.GetProperty("end"), new(column.Column)),
    };

    private object Has(OrderField field, object? value) => value is null
        ? Dsl.Not(Dsl.Exists(_rows.NameOf(field)))
        : Dsl.Term(_rows.NameOf(field), field.Code.Write(value));

    private object AggregationFor(TableColumn column) => new
    {
        filter = Dsl.Not(writer.Write(new Condition.IsEmpty(column.Column), _rows)),
        aggs = column.Total switch
        {
            QueryTotal.Count => [],
            _ when column.IsSummed => SumField.AllOf(column.Column)
                .ToDictionary(part => part.Use, object (part) => new { sum = new { field = _rows.NameOf(part) } }),
            var end => Dsl.Named(
                "end", Extremes.Aggregation(_rows.NameOf(new OrderField(column.Column)), end == QueryTotal.Least)),
        },
    };

    private GroupTotals TotalsIn(JsonElement bucket, int start)
    {
        Dictionary<ColumnView, object?> totals = [];
        foreach (var (index, column) in question.Columns.Index())
        {
            var filled = bucket.GetProperty($"{index}");
            totals[column] = column.TotalFrom(CountIn(filled), ResultIn(filled, column));
        }

        return new(start, new(CountIn(bucket), totals));
    }
}
