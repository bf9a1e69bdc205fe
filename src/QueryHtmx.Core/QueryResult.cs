namespace QueryHtmx;

/// <summary>A value read from a URL, and whatever in the URL could not be used.</summary>
/// <typeparam name="T">A model, or the type of a single key.</typeparam>
public readonly struct QueryResult<T>
{
    private readonly IReadOnlyList<QueryIssue>? _issues;

    internal QueryResult(T value, IReadOnlyList<QueryIssue>? issues, QuerySource source)
    {
        Value = value;
        _issues = issues;
        Source = source;
    }

    /// <summary>The whole value. A key with an issue has its default.</summary>
    public T Value { get; }

    /// <summary>Everything that could not be used.</summary>
    public IReadOnlyList<QueryIssue> Issues => _issues ?? [];

    /// <summary>Whether there is no issue.</summary>
    public bool IsValid => Issues.Count == 0;

    /// <summary>What was read, so that a validator's verdict can be applied by reading it again.</summary>
    internal QuerySource Source { get; }

    /// <summary>Strict mode: the value, if there is no issue.</summary>
    /// <exception cref="QueryException">There are issues. The exception holds them all.</exception>
    public T GetValueOrThrow() => IsValid ? Value : throw new QueryException(Issues);

    internal QueryResult<TOther> With<TOther>(TOther value) => new(value, _issues, Source);
}
