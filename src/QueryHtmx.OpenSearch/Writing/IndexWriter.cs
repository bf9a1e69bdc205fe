using System.Text.Json;

namespace QueryHtmx;

/// <summary>Takes rows from one source into an index.</summary>
internal sealed class IndexWriter<TRow>
{
    private readonly Cluster _cluster;
    private readonly IndexSchema _schema;
    private readonly IndexNames _names;
    private readonly IndexState _state;
    private readonly DocumentReader<TRow> _reader;
    private readonly CancellationToken _cancellationToken;

    public IndexWriter(
        Cluster cluster, string name, IndexSchema schema, IQueryable<TRow> source, CancellationToken cancellationToken)
    {
        (_cluster, _schema, _cancellationToken) = (cluster, schema, cancellationToken);
        _reader = new(schema, source, cancellationToken);
        _names = new(name, schema.Stamp, _reader.Stamp);
        _state = new(cluster, _names, schema.Keys, cancellationToken);
    }

    public async Task<bool> IsBuiltAsync() => (await ListAsync()).Exists(index => index.Has(_names.OfSource));

    /// <summary>Fills a new index beside the live one, and then switches the aliases in one step.</summary>
    public async Task<long> RebuildAsync(int shards, int replicas, IProgress<long>? progress)
    {
        await _state.EnsureCreatedAsync();
        var version = await _state.NextVersionAsync();
        var index = _names.IndexAt(version);
        await SendAsync(HttpMethod.Put, index, DefinitionOf(index, shards, replicas));

        long count;
        try
        {
            count = await FillAsync(index, version, progress);
            await CatchUpAsync(version);
            await SendAsync(HttpMethod.Put, $"{index}/_settings", new { refresh_interval = (string?)null });
            await RefreshAsync(index);
        }
        catch (QueryIndexException fault) when (fault.IsMissingIndex)
        {
            throw new QueryIndexException(
                $"The new index of '{_names.Name}' is gone. A rebuild that started later has probably ended first.",
                fault);
        }
        catch
        {
            await DiscardAsync(index);
            throw;
        }

        await SwitchAsync(index, version);
        await CatchUpAsync(version);
        return count;
    }

    /// <summary>Writes to the live index and to any that is being built.</summary>
    /// <param name="keys">The rows.</param>
    /// <param name="leavesNotes">False where the keys come from notes, which each rebuild has been left.</param>
    public async Task UpdateAsync(IReadOnlyList<object[]> keys, bool leavesNotes = true)
    {
        foreach (var batch in keys.Chunk(DocumentReader<TRow>.BatchSize))
        {
            while (!await TryUpdateAsync(batch, leavesNotes))
            {
                // A rebuild has ended meanwhile, and removed the index that this was written to.
            }
        }
    }

    private Task<JsonElement> SendAsync(HttpMethod method, string path, object? body = null) =>
        _cluster.SendAsync(method, path, body, _cancellationToken);

    private Task<List<Generation>> ListAsync() => _names.ListAsync(_cluster, _cancellationToken);

    private (string Id, Action<Utf8JsonWriter>? Write) ChangeFor(Document document) =>
        (document.Id, json => _schema.Write(json, document.Cells));

    private async Task WriteAsync(List<Bulk> bulks, string index, bool refreshes)
    {
        var path = $"{_names.WriteAliasOf(index)}/_bulk?require_alias=true&refresh={(refreshes ? "true" : "false")}";
        foreach (var bulk in bulks)
        {
            await bulk.SendAsync(_cluster, path, _schema.Keys.Describe, _cancellationToken);
        }
    }

    private async Task<bool> TryUpdateAsync(object[][] keys, bool leavesNotes)
    {
        var all = await ListAsync();
        var own = all.FindAll(index => index.Has(_names.WriteAliasOf(index.Index)));
        if (own is [])
        {
            throw _names.WhyNoneFits(all);
        }

        // An index of another schema or source is being built to replace ours.
        foreach (var other in all.Except(own).Where(index => leavesNotes && !index.Has(_names.Name)))
        {
            await _state.NoteAsync(keys, other.Version);
        }

        var version = await _state.NextVersionAsync();
        var documents = await _reader.ReadAsync(keys);
        var removals = keys.Select(_schema.Keys.IdOf).Except(documents.Select(document => document.Id))
            .Select(id => (id, (Action<Utf8JsonWriter>?)null));
        var bulks = Bulk.Of(documents.Select(ChangeFor).Concat(removals), version).ToList();
        try
        {
            await Task.WhenAll(own.Select(index => WriteAsync(bulks, index.Index, refreshes: true)));
            return true;
        }
        catch (QueryIndexException fault) when (fault.IsMissingIndex)
        {
            return false;
        }
    }

    private object DefinitionOf(string index, int shards, int replicas) => new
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
        mappings = _schema.Mapping,
        aliases = new Dictionary<string, object> { [_names.WriteAliasOf(index)] = new { } },
    };

    /// <summary>The database reads one batch while the engine takes the one before.</summary>
    private async Task<long> FillAsync(string index, long version, IProgress<long>? progress)
    {
        var (count, writing) = (0L, Task.CompletedTask);
        async Task WriteAndReportAsync(List<Bulk> bulks, int rows)
        {
            await WriteAsync(bulks, index, refreshes: false);
            count += rows;
            progress?.Report(count);
        }

        try
        {
            await foreach (var batch in _reader.ReadAllAsync())
            {
                var bulks = Bulk.Of(batch.Select(ChangeFor), version).ToList();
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

    private async Task CatchUpAsync(long version)
    {
        while (await _state.TakeNotesAsync(version) is { } keys)
        {
            await UpdateAsync(keys, leavesNotes: false);
        }
    }

    /// <summary>A replica that has no node yet is no fault.</summary>
    private async Task RefreshAsync(string index)
    {
        var shards = (await SendAsync(HttpMethod.Post, $"{index}/_refresh")).GetProperty("_shards");
        if (shards.GetProperty("failed").GetInt32() > 0)
        {
            throw new QueryIndexException($"OpenSearch could not refresh the new index of '{_names.Name}': {shards}");
        }
    }

    /// <summary>All older indexes go in the same step, with those that killed rebuilds have left.</summary>
    private async Task SwitchAsync(string index, long version)
    {
        string[] aliases = [_names.Name, _names.OfSchema, _names.OfSource];
        var older = (await ListAsync()).Where(other => other.Version < version);
        var removals = older.Select(object (other) => new { remove_index = new { index = other.Index } });
        var actions = removals.Prepend(new { add = new { index, aliases } });
        await SendAsync(HttpMethod.Post, "_aliases", new { actions });
    }

    private async Task DiscardAsync(string index)
    {
        try
        {
            await _cluster.SendAsync(
                HttpMethod.Delete, index, body: null, TimeSpan.FromSeconds(5), CancellationToken.None);
        }
        catch (QueryIndexException)
        {
            // The next rebuild removes it.
        }
    }
}
