using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;

namespace QueryHtmx;

/// <summary>
/// An index in OpenSearch that answers some lists. To load from it, pass it as <see cref="QueryListContext.Store"/>.
/// </summary>
/// <typeparam name="TRow">The entity.</typeparam>
public sealed class QueryIndex<TRow> : QueryStore
{
    private readonly string _name;
    private readonly Cluster _cluster;
    private readonly IndexSchema _schema;
    private readonly QueryIndexOptions<TRow> _options;
    private readonly Column? _scope;
    private readonly IndexView _all;

    internal QueryIndex(string name, Cluster cluster, IndexSchema schema, QueryIndexOptions<TRow> options, ILogger log)
    {
        (_name, _cluster, _schema, _options) = (name, cluster, schema, options);
        _scope = options.Scope is null ? null : new(options.Scope);
        var settings = new IndexView.Settings(
            name, cluster, schema, options.Timeout, options.ForgiveTypos, options.FallBackToSql, log);
        _all = new(settings, scope: null);
    }

    internal override Condition? Scope => Unscoped.Scope;

    private IndexView Unscoped => _scope is null
        ? _all
        : throw new InvalidOperationException(
            $"The index '{_name}' has a scope, so a load must say whose rows to count. "
            + "Write Store = index.Within(...), or index.AcrossScopes() for a visitor who may see all rows.");

    /// <summary>
    /// The part of the index that belongs to one scope, such as a tenant. No count or choice leaves it.
    /// </summary>
    /// <param name="scope">
    /// A value of <see cref="QueryIndexOptions{TRow}.Scope"/>, or a list of any that may be seen.
    /// </param>
    public QueryStore Within(object scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        var column = _scope ?? throw new InvalidOperationException(
            $"The index '{_name}' has no scope. In AddQueryIndex, write index.Scope = row => row.TenantId.");
        var values = Values.In(scope).ConvertAll(value => RowKeys.ValueFor(column, value));
        return _all.Within(values is [] ? new Condition.Never() : new Condition.AnyOf(column, values, IsList: true));
    }

    /// <summary>The whole of an index that has scopes, for a visitor who may see all rows.</summary>
    public QueryStore AcrossScopes() => _all;

    /// <summary>Whether the engine has an index for today's lists and this source. If not, rebuild it.</summary>
    public Task<bool> IsBuiltAsync(IQueryable<TRow> source, CancellationToken cancellationToken = default) =>
        WriterFor(source, cancellationToken).IsBuiltAsync();

    /// <summary>
    /// Reads all rows into a new index. Lists are loaded from the old one until the new one is whole.
    /// </summary>
    /// <param name="source">All rows that any visitor may see.</param>
    /// <param name="progress">Is told how many rows have been written so far.</param>
    /// <param name="cancellationToken">Ends it, and leaves the old index as it is.</param>
    /// <returns>The number of rows.</returns>
    public Task<long> RebuildAsync(
        IQueryable<TRow> source, IProgress<long>? progress = null, CancellationToken cancellationToken = default) =>
        Rebuild<TRow>.RunAsync(
            WriterFor(source, cancellationToken), _options.Shards, _options.Replicas, progress, cancellationToken);

    /// <summary>
    /// Reads some rows anew, and removes those that the source no longer has. Call it once their changes are committed.
    /// The next load shows them.
    /// </summary>
    /// <param name="source">The same as for <see cref="RebuildAsync"/>.</param>
    /// <param name="keys">The rows' keys. A key of several columns is a tuple.</param>
    /// <param name="cancellationToken">Cancels it.</param>
    public Task UpdateAsync<TKey>(
        IQueryable<TRow> source, IEnumerable<TKey> keys, CancellationToken cancellationToken = default) =>
        WriterFor(source, cancellationToken).UpdateAsync([.. keys.Select(key => PartsOf(key))]);

    internal override Task<T> LoadAsync<TSource, T>(
        ListPlan plan, QueryableStore<TSource> source, Func<IListStore<TSource>, Task<T>> load,
        CancellationToken cancellationToken) => Unscoped.LoadAsync(plan, source, load, cancellationToken);

    internal override Task<IReadOnlyList<Condition>> ForSourceAsync<TSource>(
        ListPlan plan, QueryableStore<TSource> source, CancellationToken cancellationToken) =>
        Unscoped.ForSourceAsync(plan, source, cancellationToken);

    private IndexWriter<TRow> WriterFor(IQueryable<TRow> source, CancellationToken cancellationToken)
    {
        if (_scope is not null)
        {
            QueryFilters.ThrowIfAnyReads(_scope, source);
        }

        return new(_cluster, _name, _schema, source, cancellationToken);
    }

    private object[] PartsOf(object? key)
    {
        var columns = _schema.Keys.Columns;
        object?[] parts = key is ITuple tuple
            ? [.. Enumerable.Range(0, tuple.Length).Select(index => tuple[index])]
            : [key];
        return parts.Length == columns.Count
            ? [.. columns.Zip(parts, RowKeys.ValueFor)]
            : throw new ArgumentException(
                $"The key of the index '{_name}' has {columns.Count} columns. "
                + "Pass a tuple of as many values for each row.");
    }
}
