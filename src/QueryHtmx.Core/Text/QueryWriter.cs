namespace QueryHtmx;

/// <summary>Writes pairs as a query string.</summary>
internal ref struct QueryWriter(Span<char> initial)
{
    public const int StackSize = 256;
    private const int ScratchSize = 48;

    private TextBuffer _buffer = new(initial[ScratchSize..]);
    private bool _hasPairs;

    /// <summary>Where a codec may format one value.</summary>
    public Span<char> Scratch { get; } = initial[..ScratchSize];

    /// <summary>Encoded text that goes before each field's key.</summary>
    public string Prefix { get; set; } = "";

    /// <summary>Whether values that equal their defaults are written too, as controls must show them.</summary>
    public bool WritesDefaults { get; init; }

    /// <summary>Whether to separate pairs with <c>&amp;amp;</c>. No other character of a query means anything to HTML.</summary>
    public bool IsForHtml { get; init; }

    public readonly int Length => _buffer.Length;

    /// <summary>Appends text that is no pair: a path or a fragment.</summary>
    public void Verbatim(scoped ReadOnlySpan<char> text) =>
        _buffer.Append(IsForHtml && text.Contains('&') ? text.ToString().Replace("&", "&amp;", StringComparison.Ordinal) : text);

    /// <summary>Appends the pairs of a query string that a writer made.</summary>
    public void Pairs(string queryString)
    {
        if (queryString.Length > 0)
        {
            Separate();
            Verbatim(queryString.AsSpan(1));
        }
    }

    /// <summary>Appends a run of pairs that a writer for HTML made, each after its separator.</summary>
    public void HtmlPairs(ReadOnlySpan<char> pairs)
    {
        if (!pairs.IsEmpty)
        {
            Separate();
            _buffer.Append(pairs[(pairs[0] == '?' ? 1 : "&amp;".Length)..]);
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
        if (Prefix.Length > 0 || IsForHtml)
        {
            Separate();
            _buffer.Append(Prefix);
            _buffer.Append(encodedKey);
            _buffer.Append('=');
            return;
        }

        // The usual case, in one step.
        var room = _buffer.Reserve(encodedKey.Length + 2);
        room[0] = _hasPairs ? '&' : '?';
        for (var index = 0; index < encodedKey.Length; index++)
        {
            room[index + 1] = encodedKey[index];
        }

        room[encodedKey.Length + 1] = '=';
        _buffer.Advance(encodedKey.Length + 2);
        _hasPairs = true;
    }

    /// <summary>Appends a codec's text. One that needs no escapes formats it straight into the output.</summary>
    public void Value<T>(QueryCodec<T> codec, T value, bool needsEscapes)
    {
        if (needsEscapes)
        {
            Value(codec.Write(value, Scratch));
            return;
        }

        var room = _buffer.Reserve(ScratchSize);
        var text = codec.Write(value, room);
        if (text.Overlaps(room))
        {
            _buffer.Advance(text.Length);
        }
        else
        {
            _buffer.Append(text);
        }
    }

    public void Value(scoped ReadOnlySpan<char> text) => FormEncoding.Encode(text, ref _buffer);

    public string Finish() => _buffer.Finish();

    private void Separate()
    {
        _buffer.Append(!_hasPairs ? "?" : IsForHtml ? "&amp;" : "&");
        _hasPairs = true;
    }
}
