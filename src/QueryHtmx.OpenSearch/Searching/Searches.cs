using System.Collections.Concurrent;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// The searches of one load. Questions that are asked together about the same rows share a search, and so one pass
/// over those rows. Different searches run side by side.
/// </summary>
/// <param name="send">Sends a search, and gives its whole answer or throws.</param>
internal sealed class Searches(Func<object, Task<JsonElement>> send)
{
    /// <summary>The first search for each query, by its JSON. Any search counts its rows.</summary>
    private readonly ConcurrentDictionary<string, Search> _first = [];

    /// <summary>Those that still take questions. Nothing else runs meanwhile, since nothing has been sent.</summary>
    private Dictionary<string, Search>? _gathering;

    public Task<JsonElement> SendAsync(object body) => send(body);

    public Task<T[]> WhenAllAsync<T>(IEnumerable<Task<T>> tasks)
    {
        Dictionary<string, Search> gathered = [];
        _gathering = gathered;
        var started = tasks.ToList();
        _gathering = null;
        foreach (var search in gathered.Values)
        {
            search.Start(send);
        }

        return Task.WhenAll(started);
    }

    public async Task<int> CountAsync(object query)
    {
        var search = _first.GetValueOrDefault(JsonSerializer.Serialize(query)) ?? Join(query, aggregation: null).Search;
        return RowsIn(await search.Answer);
    }

    /// <summary>An aggregation's result, and the number of rows that it saw.</summary>
    public async Task<(JsonElement Result, int Rows)> AggregateAsync(object query, object aggregation)
    {
        var (search, name) = Join(query, aggregation);
        var answer = await search.Answer;
        return (answer.GetProperty("aggregations").GetProperty(name), RowsIn(answer));
    }

    private static int RowsIn(JsonElement answer) =>
        answer.GetProperty("hits").GetProperty("total").GetProperty("value").GetInt32();

    private (Search Search, string Name) Join(object query, object? aggregation)
    {
        var key = JsonSerializer.Serialize(query);
        var search = _gathering?.GetValueOrDefault(key) ?? new(query);
        var name = search.Add(aggregation);
        _first.TryAdd(key, search);
        if (_gathering is null)
        {
            search.Start(send);
        }
        else
        {
            _gathering[key] = search;
        }

        return (search, name);
    }

    private sealed class Search(object query)
    {
        private readonly Dictionary<string, object> _aggregations = [];
        private readonly TaskCompletionSource<Task<JsonElement>> _sent = new();

        public Task<JsonElement> Answer => _sent.Task.Unwrap();

        public string Add(object? aggregation)
        {
            var name = $"a{_aggregations.Count}";
            if (aggregation is not null)
            {
                _aggregations[name] = aggregation;
            }

            return name;
        }

        public void Start(Func<object, Task<JsonElement>> send) =>
            _sent.SetResult(send(new { query, size = 0, track_total_hits = true, aggs = _aggregations }));
    }
}
