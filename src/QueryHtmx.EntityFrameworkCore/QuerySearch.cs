using System.Globalization;
using System.Text;

namespace QueryHtmx;

/// <summary>Makes the text of a column that is searched whatever the case and the accents.</summary>
public static class QuerySearch
{
    /// <summary>
    /// The text in upper case and without accents: <c>Café Ørsted</c> gives <c>CAFE ORSTED</c>. Stored columns depend on it,
    /// so its results do not change between releases.
    /// </summary>
    public static string Fold(string text)
    {
        // Normalizing refuses these, and no database stores them all.
        var valid = string.Concat(text.EnumerateRunes().Where(rune => rune.Value is not (0 or 0xFFFE)));
        var folded = new StringBuilder(valid.Length);
        foreach (var character in valid.Normalize(NormalizationForm.FormKD).ToUpperInvariant())
        {
            // Only the accents of Latin, Greek and Cyrillic. In other scripts a mark may be a vowel.
            var isDropped = character is >= '\u0300' and <= '\u036F' || char.GetUnicodeCategory(character) == UnicodeCategory.Format;
            if (!isDropped)
            {
                folded.Append(Plain(character) ?? character.ToString());
            }
        }

        return folded.ToString().Normalize();
    }

    /// <summary>Letters whose accent is part of their shape.</summary>
    private static string? Plain(char letter) => letter switch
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
}
