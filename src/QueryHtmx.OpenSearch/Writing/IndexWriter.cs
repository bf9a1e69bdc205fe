using System.Text.Json;

namespace QueryHtmx;

/// <summary>Takes rows from one source into the indexes that fit it.</summary>
internal sealed class IndexWriter<TRow>
{
    private readonly CancellationToken _cancellationToken;

    public IndexWriter(
        Cluster cluster, string name, IndexSchema schema, IQueryable<TRow> source, CancellationToken cancellationToken)
    {
        (Cluster, Schema, _cancellationToken) = (cluster, schema, cancellationToken);
        Reader = new(schema, source, cancellationToken);
        Names = new(name, schema.Stamp, Reader.Stamp);
        State = new(cluster, Names, schema.Keys, cancellationToken);
    }

    public Cluster Cluster { get; }

    public IndexSchema Schema { get; }

    public IndexNames Names { get; }

    public IndexState State { get; }

    public DocumentReader<TRow> Reader { get; }

    public Task<List<Generation>> ListAsync() => Names.ListAsync(Cluster, _cancellationToken);

    public async Task<bool> IsBuiltAsync() => (await ListAsync()).Exists(index => index.Has(Names.OfSource));

    /// <summary>Writes to the live index and to any that is being built.</summary>
    /// <param name="keys">The rows.</param>
    /// <param name="leavesNotes">False where the keys come from notes, which every rebuild has been left.</param>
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

    public List<Bulk> BulksOf(IEnumerable<Document> documents, IEnumerable<string> removed, long version)
    {
        Action<Utf8JsonWriter>? WriterOf(Document document) => json => Schema.Write(json, document.Cells);

        var writes = documents.Select(document => (document.Id, WriterOf(document)));
        return [.. Bulk.Of([.. writes, .. removed.Select(id => (id, (Action<Utf8JsonWriter>?)null))], version)];
    }

    public async Task WriteAsync(List<Bulk> bulks, string index, bool refreshes)
    {
        var path = $"{Names.WriteAliasOf(index)}/_bulk?require_alias=true&refresh={(refreshes ? "true" : "false")}";
        foreach (var bulk in bulks)
        {
            await bulk.SendAsync(Cluster, path, Schema.Keys.Describe, _cancellationToken);
        }
    }

    private async Task<bool> TryUpdateAsync(object[][] keys, bool leavesNotes)
    {
        var all = await ListAsync();
        var own = all.FindAll(index => index.Has(Names.WriteAliasOf(index.Index)));
        if (own is [])
        {
            throw Names.WhyNoneFits(all);
        }

        // An index of another schema or source is being built to replace ours.
        foreach (var other in all.Except(own).Where(index => leavesNotes && !index.Has(Names.Name)))
        {
            await State.NoteAsync(keys, other.Version);
        }

        var version = await State.NextVersionAsync();
        var documents = await Reader.ReadAsync(keys);
        var removed = keys.Select(Schema.Keys.IdOf).Except(documents.Select(document => document.Id));
        var bulks = BulksOf(documents, removed, version);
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
}
