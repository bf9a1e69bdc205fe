namespace QueryHtmx;

/// <summary>
/// Finds and counts a list's rows in place of its database, as the index of <c>QueryHtmx.OpenSearch</c> does. The rows
/// themselves still come from the list's source.
/// </summary>
public abstract class QueryStore
{
    private protected QueryStore()
    {
    }

    /// <summary>It is applied to the source too, so that no row, export or fallback leaves it.</summary>
    internal abstract Condition? Scope { get; }

    /// <summary>Does some work on the store that should answer a plan.</summary>
    internal abstract Task<T> LoadAsync<TRow, T>(
        ListPlan plan, QueryableStore<TRow> source, Func<IListStore<TRow>, Task<T>> load,
        CancellationToken cancellationToken);

    /// <summary>The conditions by which the source finds the same rows as this store does for a plan.</summary>
    internal abstract Task<IReadOnlyList<Condition>> ForSourceAsync<TRow>(
        ListPlan plan, QueryableStore<TRow> source, CancellationToken cancellationToken);
}
