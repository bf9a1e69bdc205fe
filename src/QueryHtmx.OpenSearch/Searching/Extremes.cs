using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// The least or the greatest value of a field, as that of the first hit in its order. The engine's own <c>min</c> and
/// <c>max</c> would round it to a double.
/// </summary>
internal static class Extremes
{
    public static object Aggregation(string field, bool isLeast) => new
    {
        filter = Dsl.Exists(field),
        aggs = new
        {
            first = new
            {
                top_hits = new
                {
                    size = 1,
                    sort = Dsl.Named(field, isLeast ? "asc" : "desc"),
                    stored_fields = "_none_",
                },
            },
        },
    };

    public static object? ValueIn(JsonElement result, OrderField field) => result
        .GetProperty("first").GetProperty("hits").GetProperty("hits").EnumerateArray()
        .Select(hit => field.Read(hit.GetProperty("sort")[0])).FirstOrDefault();
}
