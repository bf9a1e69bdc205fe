using System.Text.Json;

namespace QueryHtmx;

/// <summary>The hits for some conditions in one order. Each is the array of values that it is sorted by.</summary>
internal sealed class Hits(RowQuestion question, EngineOrder order, DslWriter writer, Searches searches)
{
    /// <summary>The engine's limit for the rows that a search skips and takes together.</summary>
    public const int Window = 10_000;

    private readonly object _rows = writer.RowsMeeting(question.Where);
    private object? _after = question.Beyond is { } place ? order.ValuesAt(place) : null;
    private int _skip = question.Skip ?? 0;

    public bool HasEnded { get; private set; }

    /// <summary>Each call goes on where the last one stopped.</summary>
    public async Task<List<JsonElement>> NextAsync(int count)
    {
        var size = Math.Min(count, Window);
        if (_skip > Window - size)
        {
            await WalkAsync();
        }

        var hits = HasEnded ? [] : await SearchAsync(question.IsBackward, _after, _skip, size);
        (_after, _skip, HasEnded) = (hits.LastOrDefault(), 0, hits.Count < size);
        return hits;
    }

    /// <summary>Finds the last row to skip, a window at a time, from the nearer end of the order.</summary>
    private async Task WalkAsync()
    {
        var total = await searches.CountAsync(_rows);
        var fromEnd = total - _skip + 1;
        var isBackward = fromEnd < _skip;
        HasEnded = _skip >= total;
        for (var left = isBackward ? fromEnd : _skip; left > 0 && !HasEnded; left -= Window)
        {
            var hits = await SearchAsync(isBackward, _after, from: 0, Math.Min(left, Window));
            (_after, HasEnded) = (hits.LastOrDefault(), hits is []);
        }

        _skip = 0;
    }

    private async Task<List<JsonElement>> SearchAsync(bool isBackward, object? after, int from, int size)
    {
        Dictionary<string, object> body = new()
        {
            ["query"] = order.Scoring(_rows),
            ["sort"] = order.Sort(isBackward),
            [after is null ? "from" : "search_after"] = after ?? from,
            ["size"] = size,
            ["stored_fields"] = "_none_",
            ["track_total_hits"] = false,
        };
        var hits = (await searches.SendAsync(body)).GetProperty("hits").GetProperty("hits");
        return [.. hits.EnumerateArray().Select(hit => hit.GetProperty("sort"))];
    }
}
