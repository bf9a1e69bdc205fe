using System.Text;

namespace QueryHtmx;

/// <summary>Percent-encoding: the WHATWG form decoder, and an encoder whose output no browser changes.</summary>
internal static class FormEncoding
{
    private const string HexDigits = "0123456789ABCDEF";

    /// <summary>For each ASCII character, the one that stands for it, or NUL where it needs an escape.</summary>
    private static readonly char[] Spellings = [.. Enumerable.Range(0, 128).Select(code => (char)code).Select(character =>
        char.IsAsciiLetterOrDigit(character) || "-._~,:/@!$()*".Contains(character) ? character : character == ' ' ? '+' : '\0')];

    public static bool NeedsDecoding(ReadOnlySpan<char> text) => text.ContainsAny('%', '+');

    public static string Decode(ReadOnlySpan<char> text)
    {
        if (!NeedsDecoding(text))
        {
            return text.ToString();
        }

        var buffer = text.Length <= 256 ? stackalloc char[text.Length] : new char[text.Length];
        return buffer[..Decode(text, buffer)].ToString();
    }

    /// <summary>Decodes into a buffer as long as the text. Invalid UTF-8 becomes U+FFFD, and a stray <c>%</c> stays.</summary>
    public static int Decode(ReadOnlySpan<char> text, Span<char> destination)
    {
        var written = 0;
        for (var at = 0; at < text.Length;)
        {
            var character = text[at];
            if (character != '%' || !TryReadByte(text, at, out var first))
            {
                destination[written++] = character == '+' ? ' ' : character;
                at++;
            }
            else if (first < 0x80)
            {
                destination[written++] = (char)first;
                at += 3;
            }
            else
            {
                written += ReadRune(text, ref at).EncodeToUtf16(destination[written..]);
            }
        }

        return written;
    }

    public static string Encode(string text)
    {
        var buffer = new TextBuffer(stackalloc char[128]);
        Encode(text, ref buffer);
        return buffer.Finish();
    }

    public static void Encode(scoped ReadOnlySpan<char> text, ref TextBuffer output)
    {
        // Values are short, so a plain loop beats a vector search followed by a copy.
        while (true)
        {
            var room = output.Reserve(text.Length)[..text.Length];
            var plain = 0;
            for (; plain < text.Length && text[plain] < Spellings.Length && Spellings[text[plain]] is not '\0' and var spelling; plain++)
            {
                room[plain] = spelling;
            }

            output.Advance(plain);
            if (plain == text.Length)
            {
                return;
            }

            Rune.DecodeFromUtf16(text[plain..], out var rune, out var consumed);
            Escape(rune, ref output);
            text = text[(plain + consumed)..];
        }
    }

    private static void Escape(Rune rune, ref TextBuffer output)
    {
        Span<byte> bytes = stackalloc byte[4];
        foreach (var value in bytes[..rune.EncodeToUtf8(bytes)])
        {
            output.Append('%');
            output.Append(HexDigits[value >> 4]);
            output.Append(HexDigits[value & 15]);
        }
    }

    private static Rune ReadRune(ReadOnlySpan<char> text, ref int at)
    {
        Span<byte> bytes = stackalloc byte[4];
        var count = 0;
        while (count < bytes.Length && TryReadByte(text, at + (3 * count), out bytes[count]))
        {
            count++;
        }

        Rune.DecodeFromUtf8(bytes[..count], out var rune, out var consumed);
        at += 3 * consumed;
        return rune;
    }

    private static bool TryReadByte(ReadOnlySpan<char> text, int at, out byte value)
    {
        var isEscape = at + 2 < text.Length && text[at] == '%' && char.IsAsciiHexDigit(text[at + 1]) && char.IsAsciiHexDigit(text[at + 2]);
        value = isEscape ? (byte)((Nibble(text[at + 1]) << 4) | Nibble(text[at + 2])) : default;
        return isEscape;
    }

    private static int Nibble(char digit) => digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}
