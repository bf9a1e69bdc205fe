namespace QueryHtmx;

/// <summary>Writes pairs as a query string.</summary>
internal ref struct QueryWriter(Span<char> initial)
{
    public const int StackSize = 256;

    private TextBuffer _buffer = new(initial);
    private bool _hasPairs;

    /// <summary>Encoded text that goes before each field's key.</summary>
    public string Prefix { get; set; } = "";

    /// <summary>Appends text that is no pair: a path or a fragment.</summary>
    public void Verbatim(scoped ReadOnlySpan<char> text) => _buffer.Append(text);

    /// <summary>Appends the pairs of a query string that a writer made.</summary>
    public void Pairs(string queryString)
    {
        if (queryString.Length > 0)
        {
            Separate();
            _buffer.Append(queryString.AsSpan(1));
        }
    }

    /// <summary>Appends a pair whose key is whole, so that the prefix does not apply.</summary>
    public void Pair(string key, string value)
    {
        Separate();
        Value(key);
        _buffer.Append('=');
        Value(value);
    }

    /// <summary>Starts a pair. Its value is empty until <see cref="Value"/> adds to it.</summary>
    public void Key(string encodedKey)
    {
        Separate();
        if (Prefix.Length > 0)
        {
            _buffer.Append(Prefix);
        }

        _buffer.Append(encodedKey);
        _buffer.Append('=');
    }

    public void Value(scoped ReadOnlySpan<char> text) => FormEncoding.Encode(text, ref _buffer);

    public string Finish() => _buffer.Finish();

    private void Separate()
    {
        _buffer.Append(_hasPairs ? '&' : '?');
        _hasPairs = true;
    }
}
