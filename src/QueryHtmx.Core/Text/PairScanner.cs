namespace QueryHtmx;

/// <summary>Walks the pairs of a query without decoding them.</summary>
internal ref struct PairScanner(ReadOnlySpan<char> query)
{
    private readonly ReadOnlySpan<char> _query = query;
    private int _keyEnd;

    public int Start { get; private set; }

    public int End { get; private set; } = -1;

    public readonly int ValueStart => Math.Min(_keyEnd + 1, End);

    public readonly ReadOnlySpan<char> Key => _query[Start.._keyEnd];

    public readonly ReadOnlySpan<char> Value => _query[ValueStart..End];

    public bool MoveNext()
    {
        while (End + 1 < _query.Length)
        {
            Start = End + 1;
            var rest = _query[Start..];

            // Keys are too short for a vector search to pay.
            var key = 0;
            while (key < rest.Length && rest[key] is not ('=' or '&'))
            {
                key++;
            }

            _keyEnd = Start + key;
            End = rest[key..].IndexOf('&') is >= 0 and var ampersand ? _keyEnd + ampersand : _query.Length;
            if (End > Start)
            {
                return true;
            }
        }

        return false;
    }
}
