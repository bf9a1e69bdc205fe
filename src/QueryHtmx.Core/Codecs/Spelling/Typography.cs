using System.Globalization;

namespace QueryHtmx;

/// <summary>Undoes what keyboards and word processors do to values.</summary>
internal static class Typography
{
    /// <summary>Trimmed text whose digits, spaces, dashes and full-width marks are ASCII, without invisible marks.</summary>
    public static string Flatten(ReadOnlySpan<char> text) => string.Concat(Visible(text).Select(Flatten)).Trim();

    /// <summary>The text without zero-width spaces, direction marks, soft hyphens and the like.</summary>
    public static string Visible(ReadOnlySpan<char> text) =>
        string.Concat(text.ToString().Where(character => char.GetUnicodeCategory(character) != UnicodeCategory.Format));

    /// <summary>Trimmed, visible text in which an accented letter is one character, however the keyboard made it.</summary>
    public static string Composed(string text)
    {
        var visible = Visible(text).Trim();
        try
        {
            return visible.Normalize();
        }
        catch (Exception exception) when (exception is ArgumentException or PlatformNotSupportedException)
        {
            // It is not valid Unicode, or the app runs without Unicode's tables.
            return visible;
        }
    }

    private static char Flatten(char character) => character switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(character - '\uFF01' + '!'),
        '\u2212' or (>= '\u2010' and <= '\u2013') => '-',
        '\u2019' => '\'',
        '\u066B' => '.',
        '\u066C' => '\'',
        _ when char.IsWhiteSpace(character) => ' ',
        _ when char.IsDigit(character) => (char)('0' + (int)char.GetNumericValue(character)),
        _ => character,
    };
}
