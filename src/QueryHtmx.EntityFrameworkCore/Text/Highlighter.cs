using System.Globalization;
using System.Text;

namespace QueryHtmx;

/// <summary>Finds where a search's terms stand in some text, in whatever spelling.</summary>
/// <param name="terms">What is looked for.</param>
/// <param name="findsCodes">Whether a term also stands in a code that has punctuation within it.</param>
internal sealed class Highlighter(IReadOnlyList<SearchTerm> terms, bool findsCodes)
{
    private static readonly string[] FoldedAscii =
        [.. Enumerable.Range(0, 128).Select(code => Folding.Second($"{(char)code}"))];

    /// <summary>
    /// The whole text in pieces, which are matches and not by turns. No letter is parted from its accents.
    /// </summary>
    public IEnumerable<(string Text, bool IsMatch)> PiecesOf(string text)
    {
        var isMatch = new bool[text.Length];
        var letters = terms is [] ? [] : LettersOf(text);
        foreach (var term in terms)
        {
            var isFound = Mark(letters, term, isMatch);
            if (!isFound && term.WithoutPunctuation() is { } code && MayBeCode(text, code))
            {
                Mark(letters.FindAll(letter => !SearchTerm.Punctuation.Contains(letter.Folded)), code, isMatch);
            }
        }

        for (var start = 0; start < text.Length;)
        {
            var next = Array.IndexOf(isMatch, !isMatch[start], start);
            var end = next < 0 ? text.Length : next;
            yield return (text[start..end], isMatch[start]);
            start = end;
        }
    }

    private static List<Letter> LettersOf(string text)
    {
        List<Letter> letters = [];
        for (var start = 0; start < text.Length;)
        {
            var end = start + StringInfo.GetNextTextElementLength(text, start);
            var written = text.AsSpan(start..end);
            var folded = written is [< '\u0080' and var ascii] ? FoldedAscii[ascii] : Folding.Second($"{written}");
            foreach (var character in folded)
            {
                var repeatsSpace = character == ' ' && letters is [.., { Folded: ' ' }];
                if (!repeatsSpace)
                {
                    letters.Add(new(character, start, end));
                }
            }

            start = end;
        }

        return letters;
    }

    private static bool Mark(List<Letter> letters, SearchTerm term, bool[] isMatch)
    {
        var folded = letters.Aggregate(new StringBuilder(), (all, letter) => all.Append(letter.Folded)).ToString();
        int NextFrom(int start) => folded.IndexOf(term.Folded, start, StringComparison.Ordinal);

        var first = NextFrom(0);
        for (var at = first; at >= 0; at = NextFrom(at + term.Folded.Length))
        {
            isMatch.AsSpan(letters[at].Start..letters[at + term.Folded.Length - 1].End).Fill(true);
        }

        return first >= 0;
    }

    /// <summary>In a sentence, letters on both sides of a space are no code.</summary>
    private bool MayBeCode(string text, SearchTerm code) =>
        findsCodes && (code.Folded.Any(char.IsAsciiDigit) || !text.Contains(' ', StringComparison.Ordinal));

    /// <summary>One folded character, and the part of the text that it comes from.</summary>
    private readonly record struct Letter(char Folded, int Start, int End);
}
