using System.Globalization;
using System.Text;

namespace QueryHtmx;

/// <summary>
/// The foldings behind <see cref="QuerySearch"/>. Stored columns depend on both, so neither may ever change.
/// </summary>
internal static class Folding
{
    public static string First(string text) =>
        UnicodeForms.Composed(PlainCapitals(UnicodeForms.FullyDecomposed(Storable(text))));

    /// <summary>
    /// What the first folding gave in release 1.1.0 under invariant globalization, where accents stayed.
    /// </summary>
    public static string FirstWithoutUnicodeForms(string text) => PlainCapitals(Storable(text));

    public static string Second(string text)
    {
        // An acute accent that stands alone is meant as an apostrophe, and would decompose to a space.
        var letters = UnicodeForms.FullyDecomposed(string.Concat(Storable(text).Select(PlainMark)));
        var folded = new StringBuilder(letters.Length);
        foreach (var character in PlainCapitals(letters).Where(character => !IsOptionalSign(character)))
        {
            var plain = PlainVariant(PlainMark(character));
            var repeatsSpace = plain == ' ' && folded is [.., ' '];
            folded.Append(plain, repeatsSpace ? 0 : 1);
        }

        return UnicodeForms.Composed(folded.ToString());
    }

    /// <summary>Normalizing refuses the rest, and no database stores it all.</summary>
    private static string Storable(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => rune.Value is not (0 or 0xFFFE)));

    private static string PlainCapitals(string decomposed)
    {
        var folded = new StringBuilder(decomposed.Length);
        foreach (var character in decomposed.ToUpperInvariant())
        {
            // Only the accents of Latin, Greek and Cyrillic. In other scripts a mark may be a vowel.
            var isDropped = character is >= '\u0300' and <= '\u036F'
                || char.GetUnicodeCategory(character) == UnicodeCategory.Format;
            if (!isDropped)
            {
                folded.Append(PlainLetter(character) ?? character.ToString());
            }
        }

        return folded.ToString();
    }

    /// <summary>Letters whose accent is part of their shape.</summary>
    private static string? PlainLetter(char letter) => letter switch
    {
        'Ø' => "O",
        'Æ' => "AE",
        'Œ' => "OE",
        'ß' or 'ẞ' => "SS",
        'Đ' or 'Ð' => "D",
        'Þ' => "TH",
        'Ł' => "L",
        'Ħ' => "H",
        'ı' => "I",
        '\u2019' => "'",
        _ => null,
    };

    /// <summary>What phones and word processors put in place of the marks of a keyboard.</summary>
    private static char PlainMark(char character) => character switch
    {
        '`' or '´' or '‘' or '’' or '‚' or '‛' or '′' or '‹' or '›'
            or (>= '\u02B9' and <= '\u02BF' and not '\u02BA') or '\u05F3' => '\'',
        '“' or '”' or '„' or '‟' or '″' or '«' or '»' or '\u02BA' or '\u05F4' => '"',
        (>= '\u2010' and <= '\u2015') or '\u2212' or '\u05BE' => '-',
        '\u2044' => '/',
        _ when char.IsWhiteSpace(character) => ' ',
        _ => character,
    };

    /// <summary>
    /// Hebrew's points, Arabic's vowel signs and its stretch, and the selectors that make a symbol an emoji.
    /// </summary>
    private static bool IsOptionalSign(char character) => character
        is (>= '\u0591' and <= '\u05BD') or '\u05BF' or '\u05C1' or '\u05C2' or '\u05C4' or '\u05C5' or '\u05C7'
        or (>= '\u0610' and <= '\u061A') or '\u0640' or (>= '\u064B' and <= '\u065F') or '\u0670' or (>= '\u06D6' and <= '\u06DC')
        or (>= '\uFE00' and <= '\uFE0F');

    /// <summary>Letters that people write for each other.</summary>
    private static char PlainVariant(char character) => character switch
    {
        // Arabic and Persian: alef, yeh, kaf and heh.
        '\u0671' => '\u0627',
        '\u0649' or '\u06CC' => '\u064A',
        '\u06A9' => '\u0643',
        '\u0629' or '\u06D5' => '\u0647',

        // Hebrew's final letters, each of which comes just before its usual form.
        '\u05DA' or '\u05DD' or '\u05DF' or '\u05E3' or '\u05E5' => (char)(character + 1),

        // Katakana, as hiragana.
        >= '\u30A1' and <= '\u30F6' => (char)(character - 0x60),
        _ when char.IsDigit(character) => (char)('0' + (int)char.GetNumericValue(character)),
        _ => character,
    };
}
