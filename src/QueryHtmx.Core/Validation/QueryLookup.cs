namespace QueryHtmx;

/// <summary>
/// Loads the objects that ids in the URL stand for, each once a request. Name it in <see cref="QueryAttribute.Lookup"/>
/// and register it as a scoped service. An id without an object is then an issue, and a chip shows the object's label.
/// </summary>
/// <typeparam name="TId">The type of the property, or of its items.</typeparam>
/// <typeparam name="T">The object.</typeparam>
public abstract class QueryLookup<TId, T> : IQueryLookup
    where TId : notnull
    where T : class
{
    private readonly Dictionary<TId, T?> _known = [];

    /// <summary>What the visitor reads of an id that has no object.</summary>
    protected virtual string NotFoundReason => "It was not found.";

    string IQueryLookup.NotFoundReason => NotFoundReason;

    object? IQueryLookup.Owner { get; set; }

    /// <summary>The object, or null. One that the URL names is loaded already.</summary>
    public async ValueTask<T?> FindAsync(TId id, CancellationToken cancellationToken = default) =>
        await FindAllAsync([id], cancellationToken).ConfigureAwait(false) is [var found] ? found : null;

    /// <summary>The objects of those ids that have one, in the same order.</summary>
    public async ValueTask<IReadOnlyList<T>> FindAllAsync(IEnumerable<TId> ids, CancellationToken cancellationToken = default)
    {
        var wanted = ids.ToList();
        var unknown = wanted.Distinct().Where(id => !_known.ContainsKey(id)).ToList();
        if (unknown.Count > 0)
        {
            var loaded = await LoadAsync(unknown, cancellationToken).ConfigureAwait(false);
            unknown.ForEach(id => _known[id] = loaded.GetValueOrDefault(id));
        }

        return [.. wanted.Select(id => _known[id]).OfType<T>()];
    }

    async ValueTask IQueryLookup.LoadAsync(IEnumerable<object> ids, CancellationToken cancellationToken) =>
        await FindAllAsync(ids.Cast<TId>(), cancellationToken).ConfigureAwait(false);

    bool IQueryLookup.Has(object id) => _known.GetValueOrDefault((TId)id) is not null;

    string? IQueryLookup.LabelOf(object id) => _known.GetValueOrDefault((TId)id) is { } found ? LabelOf(found) : null;

    /// <summary>Loads the objects of these ids, leaving out those that do not exist.</summary>
    protected abstract Task<IReadOnlyDictionary<TId, T>> LoadAsync(IReadOnlyList<TId> ids, CancellationToken cancellationToken);

    /// <summary>What chips and controls call the object.</summary>
    protected abstract string LabelOf(T item);
}

/// <summary>A lookup, for code that knows its types only at run time.</summary>
internal interface IQueryLookup
{
    string NotFoundReason { get; }

    /// <summary>The request that it serves.</summary>
    object? Owner { get; set; }

    ValueTask LoadAsync(IEnumerable<object> ids, CancellationToken cancellationToken);

    bool Has(object id);

    string? LabelOf(object id);
}
