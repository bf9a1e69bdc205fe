using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace QueryHtmx;

/// <summary>
/// The URI form of lz-string: LZW over UTF-16 units, six bits to a character. Codes 0 and 1 bring in a new 8- or 16-bit
/// unit, 2 ends the text, and the rest name earlier phrases. A code is just wide enough for the highest one so far.
/// </summary>
internal static class LzString
{
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-$";
    private const string Damaged = "Its compressed text is damaged, or was cut short.";
    private const int NewByte = 0, NewUnit = 1, End = 2, FirstPhrase = 3;

    public static string Compress(ReadOnlySpan<char> text)
    {
        const int Nothing = -1;
        var phrases = new Dictionary<(int Start, char Last), int>();
        var output = new BitWriter();
        var previous = Nothing;
        for (var at = 0; at < text.Length;)
        {
            var (width, unit) = (WidthOf(FirstPhrase + phrases.Count), text[at++]);
            var isNew = phrases.TryAdd((Nothing, unit), FirstPhrase + phrases.Count);
            if (previous != Nothing)
            {
                phrases.Add((previous, unit), FirstPhrase + phrases.Count);
            }

            previous = phrases[(Nothing, unit)];
            for (; at < text.Length && phrases.TryGetValue((previous, text[at]), out var longer); at++)
            {
                previous = longer;
            }

            output.Write(!isNew ? previous : unit < 256 ? NewByte : NewUnit, width);
            output.Write(unit, !isNew ? 0 : unit < 256 ? 8 : 16);
        }

        output.Write(End, WidthOf(FirstPhrase + phrases.Count));
        return output.Finish();
    }

    /// <summary>Decompresses, or returns the reason why it cannot. Memory stays within the input's length plus the limit.</summary>
    public static string? Decompress(ReadOnlySpan<char> text, int maxLength, out string plain)
    {
        plain = "";
        var input = new BitReader(text);
        List<char> output = [];

        // A phrase is a stretch of the output, so the dictionary holds no text of its own.
        List<(int Start, int Length)> phrases = [];
        (int Start, int Length)? previous = null;
        while (input.Read(WidthOf(FirstPhrase + phrases.Count)) is var code and not End)
        {
            var start = output.Count;
            if (code is NewByte or NewUnit && input.Read(code == NewByte ? 8 : 16) is >= 0 and var unit)
            {
                output.Add((char)unit);
                phrases.Add((start, 1));
            }

            if (previous is { } last)
            {
                phrases.Add((last.Start, last.Length + 1));
            }

            if (output.Count == start)
            {
                if (code < FirstPhrase || code - FirstPhrase >= phrases.Count)
                {
                    return Damaged;
                }

                // Unit by unit, since the newest phrase ends with its own first unit.
                var phrase = phrases[code - FirstPhrase];
                for (var offset = 0; offset < phrase.Length && output.Count <= maxLength; offset++)
                {
                    output.Add(output[phrase.Start + offset]);
                }
            }

            if (output.Count > maxLength)
            {
                return ReasonTemplate.DecompressesTooFar.Fill(maxLength);
            }

            previous = (start, output.Count - start);
        }

        plain = new string(CollectionsMarshal.AsSpan(output));
        return input.OnlyPaddingIsLeft ? null : Damaged;
    }

    private static int WidthOf(int highestCode) => BitOperations.Log2((uint)highestCode) + 1;

    private sealed class BitWriter
    {
        private readonly StringBuilder _text = new();
        private int _pending;
        private int _count;

        public void Write(int value, int width)
        {
            for (var bit = 0; bit < width; bit++)
            {
                _pending = (_pending << 1) | ((value >> bit) & 1);
                if (++_count == 6)
                {
                    _text.Append(Alphabet[_pending]);
                    (_pending, _count) = (0, 0);
                }
            }
        }

        // lz-string always pads, even after a full character.
        public string Finish() => _text.Append(Alphabet[_pending << (6 - _count)]).ToString();
    }

    private ref struct BitReader(ReadOnlySpan<char> text)
    {
        private readonly ReadOnlySpan<char> _text = text;
        private int _position;

        public readonly bool OnlyPaddingIsLeft => _text[((_position + 5) / 6)..].TrimEnd("A$").IsEmpty;

        /// <summary>The next number, or -1 past the end or at a character outside the alphabet.</summary>
        public int Read(int width)
        {
            var value = 0;
            for (var bit = 0; bit < width; bit++, _position++)
            {
                // lz-string's users leave its plus unencoded, so that arrives as a space.
                var sextet = _position / 6 < _text.Length ? Alphabet.IndexOf(_text[_position / 6] is var character and not ' ' ? character : '+') : -1;
                if (sextet < 0)
                {
                    return -1;
                }

                value |= ((sextet >> (5 - (_position % 6))) & 1) << bit;
            }

            return value;
        }
    }
}
