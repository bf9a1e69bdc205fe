using System.Buffers;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// Writes and removals for one request. Each carries a version, and the engine drops one that is older than what it
/// has. So the order in which requests arrive does not matter, and one can be sent twice.
/// </summary>
internal sealed class Bulk
{
    /// <summary>Far below the engine's limit of 100 MB, and the 10 MB of some hosted ones.</summary>
    private const int MaxBytes = 4_000_000;

    private const int MaxTries = 6;

    private readonly ArrayBufferWriter<byte> _lines = new();

    /// <param name="changes">Each id, with what writes its document, or with null to remove that.</param>
    /// <param name="version">That of all of them.</param>
    public static IEnumerable<Bulk> Of(IEnumerable<(string Id, Action<Utf8JsonWriter>? Write)> changes, long? version)
    {
        var bulk = new Bulk();
        foreach (var (id, write) in changes)
        {
            bulk.Add(id, write, version);
            if (bulk._lines.WrittenCount > MaxBytes)
            {
                yield return bulk;
                bulk = new();
            }
        }

        if (bulk._lines.WrittenCount > 0)
        {
            yield return bulk;
        }
    }

    /// <summary>An engine that is too busy gets it again after a pause, as its manual asks.</summary>
    /// <param name="cluster">The engine.</param>
    /// <param name="path">The request's, with its query.</param>
    /// <param name="describe">Names a row by its id.</param>
    /// <param name="cancellationToken">Cancels it.</param>
    public async Task SendAsync(
        Cluster cluster, string path, Func<string, string> describe, CancellationToken cancellationToken)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                var answer = await cluster.SendAsync(
                    HttpMethod.Post,
                    $"{path}&filter_path=items.*._id,items.*.status,items.*.error",
                    _lines.WrittenMemory,
                    cancellationToken);
                ThrowIfAnyFailed(answer.GetProperty("items"), describe);
                return;
            }
            catch (QueryIndexException fault) when (fault.IsBusy && tries < MaxTries)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(50 << tries), cancellationToken);
            }
        }
    }

    /// <summary>The engine answers 200 even if it has refused every item.</summary>
    private static void ThrowIfAnyFailed(JsonElement items, Func<string, string> describe)
    {
        static string? FaultOf(JsonElement item) =>
            item.TryGetProperty("error", out var error) ? error.GetProperty("type").GetString() : null;

        var failed = items.EnumerateArray().Select(item => item.EnumerateObject().First().Value)
            .Where(item => FaultOf(item) is not (null or "version_conflict_engine_exception")).ToList();
        if (failed is [var first, ..])
        {
            var key = describe(first.GetProperty("_id").GetString()!);
            throw new QueryIndexException(
                $"OpenSearch refused {failed.Count} of {items.GetArrayLength()} rows. "
                + $"The first has the key {key}, and got {Cluster.ReasonOf(first.GetProperty("error"))}.")
            {
                Fault = FaultOf(first),
                IsBusy = failed.TrueForAll(item => item.GetProperty("status").GetInt32() == 429),
            };
        }
    }

    private void Add(string id, Action<Utf8JsonWriter>? write, long? version)
    {
        AddLine(json =>
        {
            json.WriteStartObject();
            json.WriteStartObject(write is null ? "delete" : "index");
            json.WriteString("_id", id);
            if (version is { } number)
            {
                json.WriteNumber("version", number);
                json.WriteString("version_type", "external");
            }

            json.WriteEndObject();
            json.WriteEndObject();
        });
        if (write is not null)
        {
            AddLine(write);
        }
    }

    private void AddLine(Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(_lines))
        {
            write(json);
        }

        _lines.Write("\n"u8);
    }
}
