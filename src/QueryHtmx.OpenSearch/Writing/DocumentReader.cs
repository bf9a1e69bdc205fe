namespace QueryHtmx;

/// <summary>
/// Lets the database work out a schema's columns, so that no lambda needs translating for the engine. One query reads
/// the single values of some rows, and one more each collection.
/// </summary>
internal sealed class DocumentReader<TRow>
{
    /// <summary>SQL Server takes 2,100 parameters.</summary>
    public const int BatchSize = 2000;

    private readonly RowKeys _keys;
    private readonly Func<QueryableStore<TRow>> _newStore;
    private readonly RowSource _source;
    private readonly QueryRunner _runner;
    private readonly List<Column> _inputs;
    private readonly CellReading<TRow> _values;

    public DocumentReader(IndexSchema schema, IQueryable<TRow> source, CancellationToken cancellationToken)
    {
        _keys = schema.Keys;
        _newStore = () => new(source, _keys.Columns, cache: null, cancellationToken);
        var store = _newStore();
        _source = store.Source;
        _runner = new(_source, cache: null, cancellationToken);
        _inputs = [.. schema.Rows.Inputs, .. schema.Items.Select(CellsOfItems)];
        _values = store.CellsOf([.. _keys.Columns, .. _inputs.Where(input => !input.IsCollection)]);
    }

    public string Stamp => SourceStamp.Of(_source);

    /// <summary>By key, so that each batch costs the same, and no query stays open between two.</summary>
    public async IAsyncEnumerable<List<Document>> ReadAllAsync()
    {
        var next = new RowQuestion([], _keys.Order);
        while (await ReadAsync(next with { Take = BatchSize }) is [.., var last] batch)
        {
            yield return batch;
            var place = _keys.Columns.Zip(last.Key, (part, value) => _source[part].Json.Write(value));
            next = next with { Beyond = new([.. place]) };
        }
    }

    /// <summary>Those of some rows that the source has, and perhaps others that share parts of their keys.</summary>
    public Task<List<Document>> ReadAsync(object[][] keys) =>
        ReadAsync(new RowQuestion(_keys.Around(keys), _keys.Order) { Take = int.MaxValue });

    private static Column CellsOfItems(Level level) =>
        level.Item!.Items.Select(QueryTree.Lambda(level.Item.Items.Type, item => Level.CellsOf(level.Inputs, item)));

    private Task<List<Document>> ReadAsync(RowQuestion question)
    {
        // A store remembers its conditions, and so a batch's keys.
        var store = _newStore();
        async Task<List<Document>> WithItemsAsync()
        {
            var documents = (await store.ReadAsync(question, _values.Select)).ConvertAll(DocumentOf);
            var byId = documents.ToDictionary(document => document.Id);
            foreach (var (index, input) in _inputs.Index().Where(each => each.Item.IsCollection && byId.Count > 0))
            {
                await ReadItemsAsync(store, input, index, byId);
            }

            return documents;
        }

        return store.ExplainingAsync(WithItemsAsync(), question.Where);
    }

    private Document DocumentOf(object?[] stored)
    {
        Queue<object?> values = new(_values.Convert(stored));
        object[] key = [.. _keys.Columns.Select(_ => values.Dequeue()!)];
        var cells = _inputs.Select(input => input.IsCollection ? new List<object?>() : values.Dequeue());
        return new(_keys.IdOf(key), key, [.. cells]);
    }

    private Task ReadItemsAsync(
        QueryableStore<TRow> store, Column collection, int cell, Dictionary<string, Document> documents)
    {
        List<object?>? ItemsOf(object?[] key) =>
            (List<object?>?)documents.GetValueOrDefault(_keys.IdOf(key))?.Cells[cell];

        var (source, parts) = (store.Source, _keys.Columns.Count);
        var rows = new QueryTree(store.RowsMeeting(_keys.Around([.. documents.Values.Select(each => each.Key)])));
        var column = source[collection];
        if (column.IsCountedByReading)
        {
            var reader = ReadItems.Of(collection);
            return _runner.ForEachAsync<object?[]>(
                reader.CellsIn(rows, source, _keys.Columns),
                cells => ItemsOf(cells[^parts..])?.AddRange(reader.ItemsIn(cells)));
        }

        return _runner.ForEachAsync<object?[]>(
            new JoinedItems(source, _keys.Columns, column).ByRow(rows),
            cells => ItemsOf(cells[..parts])?.Add(column.FromStored(cells[^1])));
    }
}
