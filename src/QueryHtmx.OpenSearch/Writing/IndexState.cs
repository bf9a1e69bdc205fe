using System.Text.Json;

namespace QueryHtmx;

/// <summary>What all instances of an app must agree on while they write to an index. The engine keeps it.</summary>
internal sealed class IndexState(Cluster cluster, IndexNames names, RowKeys keys, CancellationToken cancellationToken)
{
    private const int NotesAtOnce = 1000;

    private string BulkPath => $"{names.State}/_bulk?refresh=true";

    public async Task EnsureCreatedAsync()
    {
        var index = new
        {
            settings = new { auto_expand_replicas = "0-1" },
            mappings = new { dynamic = false, properties = new { rebuild = new { type = "long" } } },
        };
        try
        {
            await cluster.SendAsync(HttpMethod.Put, names.State, index, cancellationToken);
        }
        catch (QueryIndexException fault) when (fault.Fault == "resource_already_exists_exception")
        {
            // An earlier rebuild has made it.
        }
    }

    /// <summary>
    /// A number above all earlier ones, whatever the instances' own clocks say. Take it before reading rows, and the
    /// later reading wins. It follows the engine's clock, so that it still rises if this index is lost.
    /// </summary>
    public async Task<long> NextVersionAsync()
    {
        var answer = await cluster.SendAsync(
            HttpMethod.Post,
            $"{names.State}/_update/clock?retry_on_conflict=1000&_source=true",
            new
            {
                script = "long next = ctx._source.last + 1L, now = ctx._now * 1000L; "
                    + "ctx._source.last = next > now ? next : now",
                scripted_upsert = true,
                upsert = new { last = 0 },
            },
            cancellationToken);
        return answer.GetProperty("get").GetProperty("_source").GetProperty("last").GetInt64();
    }

    /// <summary>Leaves keys for a rebuild whose documents this app cannot make, as during a deployment.</summary>
    public Task NoteAsync(IEnumerable<object[]> changed, long rebuild) => SendAsync(
        changed.Select(key => $"{rebuild} {keys.Stamp} {keys.IdOf(key)}"),
        json => JsonSerializer.Serialize(json, new { rebuild }));

    /// <summary>Takes out some of the keys for a rebuild, or for earlier ones. Null if there are none.</summary>
    public async Task<List<object[]>?> TakeNotesAsync(long rebuild)
    {
        var query = new { range = new { rebuild = new { lte = rebuild } } };
        var answer = await cluster.SendAsync(
            HttpMethod.Post, $"{names.State}/_search", new { size = NotesAtOnce, query }, cancellationToken);
        Cluster.ThrowIfPartial(answer);

        var notes = answer.GetProperty("hits").GetProperty("hits").EnumerateArray()
            .Select(hit => hit.GetProperty("_id").GetString()!).ToList();
        await SendAsync(notes, write: null);
        var own = notes.Select(note => note.Split(' ', 3)).Where(parts => parts[1] == keys.Stamp);
        return notes is [] ? null : [.. own.Select(parts => keys.KeyOf(parts[2]))];
    }

    private async Task SendAsync(IEnumerable<string> notes, Action<Utf8JsonWriter>? write)
    {
        foreach (var bulk in Bulk.Of(notes.Select(note => (note, write)), version: null))
        {
            await bulk.SendAsync(cluster, BulkPath, note => note, cancellationToken);
        }
    }
}
