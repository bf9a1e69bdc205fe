using System.Buffers;

namespace QueryHtmx;

/// <summary>Builds a string on the stack, and in pooled memory once it outgrows that.</summary>
internal ref struct TextBuffer(Span<char> initial)
{
    private Span<char> _characters = initial;
    private char[]? _rented;

    public int Length { get; private set; }

    public readonly ReadOnlySpan<char> Written => _characters[..Length];

    public void Append(char character)
    {
        Reserve(1)[0] = character;
        Length++;
    }

    public void Append(scoped ReadOnlySpan<char> text)
    {
        text.CopyTo(Reserve(text.Length));
        Length += text.Length;
    }

    /// <summary>Room for at least this many characters. <see cref="Advance"/> keeps those that were written.</summary>
    public Span<char> Reserve(int count)
    {
        if (count > _characters.Length - Length)
        {
            Grow(count);
        }

        return _characters[Length..];
    }

    public void Advance(int count) => Length += count;

    public string Finish()
    {
        var text = Written.ToString();
        Release();
        return text;
    }

    public void Release()
    {
        if (_rented is not null)
        {
            ArrayPool<char>.Shared.Return(_rented);
        }

        this = default;
    }

    private void Grow(int extra)
    {
        var larger = ArrayPool<char>.Shared.Rent(Math.Max(Length + extra, _characters.Length * 2));
        var length = Length;
        Written.CopyTo(larger);
        Release();
        _characters = _rented = larger;
        Length = length;
    }
}
