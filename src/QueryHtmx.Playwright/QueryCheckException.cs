namespace QueryHtmx;

/// <summary>A page has failed a check. The message shows how, and names the likely cause.</summary>
public sealed class QueryCheckException : Exception
{
    internal QueryCheckException(string message)
        : base(message)
    {
    }
}
