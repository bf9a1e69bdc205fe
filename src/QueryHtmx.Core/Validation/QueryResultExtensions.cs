namespace QueryHtmx;

/// <summary>Runs validators on what was read.</summary>
public static class QueryResultExtensions
{
    /// <summary>The result after the validator's say: each value that it refuses has its default, and an issue.</summary>
    public static ValueTask<QueryResult<T>> ValidateAsync<T>(this QueryResult<T> read, IQueryValidator<T> validator, CancellationToken cancellationToken = default)
        where T : class, IQueryModel => read.ValidateAsync([validator], cancellationToken);

    internal static async ValueTask<QueryResult<T>> ValidateAsync<T>(this QueryResult<T> read, IReadOnlyList<IQueryValidator<T>> validators, CancellationToken cancellationToken)
        where T : class, IQueryModel
    {
        for (var index = 0; index < validators.Count; index++)
        {
            var results = await validators[index].ValidateAsync(read.Value, cancellationToken).ConfigureAwait(false);
            if (Verdicts.TryApply(read.With<object>(read.Value), results, out var next))
            {
                // The model has changed, so every validator has its say again.
                (read, index) = (next.With((T)next.Value), -1);
            }
        }

        return read;
    }
}
