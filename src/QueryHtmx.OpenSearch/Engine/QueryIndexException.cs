namespace QueryHtmx;

/// <summary>The search engine gave no whole answer, or has no index that fits. The message says which.</summary>
public sealed class QueryIndexException : Exception
{
    internal QueryIndexException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>The engine's name for the fault, such as <c>index_not_found_exception</c>.</summary>
    internal string? Fault { get; init; }

    internal bool IsMissingIndex => Fault == "index_not_found_exception";

    /// <summary>Whether another node, or a later try, may do better.</summary>
    internal bool MayPass { get; init; }

    /// <summary>Whether the engine has asked for a pause.</summary>
    internal bool IsBusy { get; init; }
}
