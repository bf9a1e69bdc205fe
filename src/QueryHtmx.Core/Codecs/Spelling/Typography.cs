using System.Globalization;

namespace QueryHtmx;

/// <summary>Undoes what keyboards and word processors do to numbers and dates.</summary>
internal static class Typography
{
    /// <summary>Trimmed text whose digits, spaces, dashes and full-width marks are ASCII, without invisible marks.</summary>
    public static string Flatten(ReadOnlySpan<char> text) =>
        string.Concat(text.ToString().Where(character => char.GetUnicodeCategory(character) != UnicodeCategory.Format).Select(Flatten)).Trim();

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
