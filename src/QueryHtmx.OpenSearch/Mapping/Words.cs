using System.Globalization;
using System.Text;

namespace QueryHtmx;

/// <summary>
/// Cuts folded text into the words of a search. Rows and terms are cut here alike, so that the engine's analyser only
/// has to split at spaces and add each word's starts.
/// </summary>
internal static class Words
{
    /// <summary>Follows each word, so that a query can tell a whole word from the start of a longer one.</summary>
    public const string Whole = "_";

    /// <summary>Stands before a text.</summary>
    public const string Start = "\u0001";

    /// <summary>Stands after a text.</summary>
    public const string End = "\u0002";

    /// <summary>Letters past so many do not count.</summary>
    public const int MaxLength = 40;

    /// <summary>
    /// A sign is a word of its own, and so is each letter of a script that puts no space between words.
    /// </summary>
    public static List<string> In(string folded)
    {
        List<string> words = [];
        for (var start = 0; start < folded.Length;)
        {
            var first = Rune.GetRuneAt(folded, start);
            var end = start + first.Utf16SequenceLength;
            while (end < folded.Length && JoinsWord(first) && JoinsWord(Rune.GetRuneAt(folded, end)))
            {
                end += Rune.GetRuneAt(folded, end).Utf16SequenceLength;
            }

            if (!Rune.IsWhiteSpace(first) && !Rune.IsControl(first))
            {
                words.Add(folded[start..Math.Min(end, start + MaxLength)]);
            }

            start = end;
        }

        return words;
    }

    private static bool JoinsWord(Rune rune)
    {
        var isMark = Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        return (isMark || Rune.IsLetterOrDigit(rune)) && !IsWrittenWithoutSpaces(rune);
    }

    /// <summary>Thai to Burmese, Khmer, and Chinese, Japanese and Korean.</summary>
    private static bool IsWrittenWithoutSpaces(Rune rune) => rune.Value
        is (>= 0x0E00 and <= 0x109F) or (>= 0x1780 and <= 0x17FF) or (>= 0x2E80 and <= 0x9FFF)
        or (>= 0xAC00 and <= 0xD7AF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x3FFFF);
}
