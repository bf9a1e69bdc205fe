using System.Text.Json;

namespace QueryHtmx;

/// <summary>Fills a new index beside the live one, and then switches the aliases in one step.</summary>
internal sealed class Rebuild<TRow>
{
    private readonly IndexWriter<TRow> _writer;
    private readonly long _version;
    private readonly string _index;
    private readonly CancellationToken _cancellationToken;

    private Rebuild(IndexWriter<TRow> writer, long version, CancellationToken cancellationToken) =>
        (_writer, _version, _index, _cancellationToken) =
            (writer, version, writer.Names.IndexAt(version), cancellationToken);

    private IndexNames Names => _writer.Names;

    /// <summary>All of its rows have the version of its start, so that any update during it wins.</summary>
    public static async Task<long> RunAsync(
        IndexWriter<TRow> writer, int shards, int replicas, IProgress<long>? progress,
        CancellationToken cancellationToken)
    {
        await writer.State.EnsureCreatedAsync();
        var rebuild = new Rebuild<TRow>(writer, await writer.State.NextVersionAsync(), cancellationToken);
        await rebuild.CreateAsync(shards, replicas);
        var count = await rebuild.BuildAsync(progress);
        await rebuild.SwitchAsync();
        await rebuild.CatchUpAsync();
        return count;
    }

    private Task<JsonElement> SendAsync(HttpMethod method, string path, object? body = null) =>
        _writer.Cluster.SendAsync(method, path, body, _cancellationToken);

    private Task<JsonElement> CreateAsync(int shards, int replicas) => SendAsync(HttpMethod.Put, _index, new
    {
        settings = new
        {
            number_of_shards = shards,
            auto_expand_replicas = $"0-{replicas}",
            refresh_interval = -1,

            // A removal must be remembered until a rebuild has sent what it had read before.
            gc_deletes = "10m",

            // A node of a tree stands for all below it.
            max_terms_count = 1_000_000,
            analysis = WordsField.Analysis,
        },
        mappings = _writer.Schema.Mapping,
        aliases = new Dictionary<string, object> { [Names.WriteAliasOf(_index)] = new { } },
    });

    private async Task<long> BuildAsync(IProgress<long>? progress)
    {
        try
        {
            var count = await FillAsync(progress);
            await CatchUpAsync();
            await RefreshAsync();
            return count;
        }
        catch (QueryIndexException fault) when (fault.IsMissingIndex)
        {
            throw new QueryIndexException(
                $"The new index of '{Names.Name}' is gone. A rebuild that started later has probably ended first.",
                fault);
        }
        catch
        {
            await DiscardAsync();
            throw;
        }
    }

    /// <summary>The database reads one batch while the engine takes the one before.</summary>
    private async Task<long> FillAsync(IProgress<long>? progress)
    {
        var (count, writing) = (0L, Task.CompletedTask);
        async Task WriteAndReportAsync(List<Bulk> bulks, int rows)
        {
            await _writer.WriteAsync(bulks, _index, refreshes: false);
            count += rows;
            progress?.Report(count);
        }

        try
        {
            await foreach (var batch in _writer.Reader.ReadAllAsync())
            {
                var bulks = _writer.BulksOf(batch, removed: [], _version);
                await writing;
                writing = WriteAndReportAsync(bulks, batch.Count);
            }
        }
        finally
        {
            await writing;
        }

        return count;
    }

    /// <summary>Reads the rows that an app with other lists has changed meanwhile.</summary>
    private async Task CatchUpAsync()
    {
        while (await _writer.State.TakeNotesAsync(_version) is { } keys)
        {
            await _writer.UpdateAsync(keys, leavesNotes: false);
        }
    }

    /// <summary>A replica that has no node yet is no fault.</summary>
    private async Task RefreshAsync()
    {
        await SendAsync(HttpMethod.Put, $"{_index}/_settings", new { refresh_interval = (string?)null });
        var shards = (await SendAsync(HttpMethod.Post, $"{_index}/_refresh")).GetProperty("_shards");
        if (shards.GetProperty("failed").GetInt32() > 0)
        {
            throw new QueryIndexException($"OpenSearch could not refresh the new index of '{Names.Name}': {shards}");
        }
    }

    /// <summary>All older indexes go in the same step, with those that killed rebuilds have left.</summary>
    private async Task SwitchAsync()
    {
        string[] aliases = [Names.Name, Names.OfSchema, Names.OfSource];
        var older = (await _writer.ListAsync()).Where(other => other.Version < _version);
        var removals = older.Select(object (other) => new { remove_index = new { index = other.Index } });
        var actions = removals.Prepend(new { add = new { index = _index, aliases } });
        await SendAsync(HttpMethod.Post, "_aliases", new { actions });
    }

    private async Task DiscardAsync()
    {
        try
        {
            await _writer.Cluster.SendAsync(
                HttpMethod.Delete, _index, body: null, TimeSpan.FromSeconds(5), CancellationToken.None);
        }
        catch (QueryIndexException)
        {
            // The next rebuild removes it.
        }
    }
}
