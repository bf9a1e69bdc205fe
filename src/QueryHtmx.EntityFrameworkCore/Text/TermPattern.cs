using System.Text;

namespace QueryHtmx;

/// <summary>
/// Writes a regular expression that finds a term in text as if that had been folded: each letter becomes the class of
/// all its spellings, followed by any accents.
/// </summary>
/// <param name="escape">How the database's regular expressions name a code point.</param>
internal sealed class TermPattern(Func<int, string> escape)
{
    /// <summary>Databases limit the size of an expression, so a longer term is looked for in pieces.</summary>
    public const int MaxLength = 48;

    private readonly Lazy<string> _accents = new(() => ClassOf(Spellings.Instance.Ignored, escape) + "*");

    public string For(SearchTerm term)
    {
        List<string> letters = [];
        var index = 0;
        foreach (var letter in term.Folded.EnumerateRunes())
        {
            letters.Add(
                letter.IsBmp
                    ? LetterAt(term.Folded, index)
                    : $"(?:{Literal($"{letter}")}|{Literal($"{Rune.ToLowerInvariant(letter)}")})");
            index += letter.Utf16SequenceLength;
        }

        var pattern = string.Join(_accents.Value, letters);
        return term.Typed.Any(MayElude) ? $"{pattern}|{Literal(term.Typed)}" : pattern;
    }

    /// <summary>
    /// A class holds no character beyond the basic plane, such as a mathematical letter, and ligatures are only
    /// looked for in their usual places. So those are also found as they are typed.
    /// </summary>
    private static bool MayElude(char typed) => char.IsSurrogate(typed) || Folding.Second(typed.ToString()).Length > 1;

    /// <summary>In a run of one letter, ligatures do not overlap, or one ß would stand for any number of s.</summary>
    private static bool MayStartAt(string term, int start, string folded)
    {
        var isRun = start > 0 && !folded.AsSpan().ContainsAnyExcept(folded[0]);
        return !isRun || (start - term.AsSpan(0, start).TrimEnd(folded[0]).Length) % folded.Length == 0;
    }

    private static string ClassOf(IEnumerable<char> characters, Func<int, string> escape)
    {
        var all = characters.ToHashSet();
        var firsts = all.Where(character => !all.Contains((char)(character - 1))).Order();
        var lasts = all.Where(character => !all.Contains((char)(character + 1))).Order();
        var ranges = firsts.Zip(
            lasts, (first, last) => first == last ? escape(first) : $"{escape(first)}-{escape(last)}");
        return $"[{string.Concat(ranges)}]";
    }

    /// <summary>
    /// The ligatures that can stand at a letter, and whether each ends there. One may reach past the term's ends.
    /// </summary>
    private static IEnumerable<(char Character, bool EndsHere)> LigaturesAt(string term, int index)
    {
        foreach (var (character, folded) in Spellings.Instance.Ligatures)
        {
            for (var part = folded.IndexOf(term[index]); part >= 0; part = folded.IndexOf(term[index], part + 1))
            {
                var before = Math.Min(part, index);
                var after = Math.Min(folded.Length - part, term.Length - index);
                var overlap = folded.AsSpan(part - before, before + after);
                if (term.AsSpan(index - before).StartsWith(overlap) && MayStartAt(term, index - part, folded))
                {
                    yield return (character, after == 1);
                }
            }
        }
    }

    private string LetterAt(string term, int index)
    {
        var ligatures = LigaturesAt(term, index)
            .ToLookup(ligature => ligature.EndsHere, ligature => ligature.Character);
        var spellings = ClassOf(Spellings.Instance.Of(term[index]).Concat(ligatures[true]), escape);
        List<string> ways = [term[index] == ' ' ? spellings + "+" : spellings];

        // For the first s of "strasse", an ß is only looked at. The second s passes it.
        if (ligatures.Contains(false))
        {
            ways.Add($"(?={ClassOf(ligatures[false], escape)})");
        }

        // A Korean syllable or a voiced kana may be stored in its parts.
        if (UnicodeForms.Decomposed(term[index].ToString()) is { Length: > 1 } parts)
        {
            ways.Add(string.Concat(parts.Select(part => ClassOf(Spellings.Instance.Of(part), escape))));
        }

        return ways is [var only] ? only : $"(?:{string.Join('|', ways)})";
    }

    private string Literal(string text) => string.Concat(text.EnumerateRunes().Select(rune => escape(rune.Value)));
}
