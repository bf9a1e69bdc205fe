using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>A word of a search, or a phrase that stood in quotes. None of its characters is a wildcard.</summary>
internal sealed partial record SearchTerm
{
    public const string TooLong = "It is too long. Search for at most 100 words, and 1,000 characters.";

    private const int MaxTerms = 100;
    private const int MaxLength = 1000;

    /// <summary>One sign can fold to as many as 18 letters.</summary>
    private const int MaxFoldedLength = 3 * MaxLength;

    private SearchTerm(string typed) => (Typed, Folded) = (typed, Folding.Second(typed).Trim());

    public string Typed { get; }

    /// <summary>In the second folding.</summary>
    public string Folded { get; }

    /// <summary>What a column that either folding has filled may hold for this term.</summary>
    public IEnumerable<string> StoredSpellings
    {
        get
        {
            var accented = UnicodeForms.PlatformHasThem ? "" : Folding.FirstWithoutUnicodeForms(Typed);
            return new[] { Folded, Folding.First(Typed).Trim(), accented }.Where(spelling => spelling != "").Distinct();
        }
    }

    /// <summary>
    /// Null where the text is past the limits, which there are because each term lengthens the query.
    /// </summary>
    public static List<SearchTerm>? Read(string text)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        var terms = PhraseOrWord().Matches(Typography.Visible(text))
            .Select(match => new SearchTerm(match.Groups["term"].Value))
            .Where(term => term.Folded != "")
            .Distinct()
            .ToList();
        return terms.Count > MaxTerms || terms.Sum(term => term.Folded.Length) > MaxFoldedLength ? null : terms;
    }

    /// <summary>The term in pieces that fold to about this length, cut between whole letters.</summary>
    public IEnumerable<SearchTerm> Pieces(int length)
    {
        if (Folded.Length <= length)
        {
            return [this];
        }

        List<SearchTerm> pieces = [];
        var (start, end) = (0, 0);
        while (end < Typed.Length)
        {
            end += StringInfo.GetNextTextElementLength(Typed, end);
            var piece = new SearchTerm(Typed[start..end]);
            if (piece.Folded.Length >= length || (end == Typed.Length && piece.Folded != ""))
            {
                pieces.Add(piece);
                start = end;
            }
        }

        return pieces;
    }

    /// <summary>
    /// A phrase's quotes stand at the start and the end of words, so that those of <c>5" x 7"</c> stay text.
    /// </summary>
    [GeneratedRegex("""["“”„«»＂](?<term>[^"“”„«»＂]+)["“”«»＂](?!\S)|(?<term>\S+)""")]
    private static partial Regex PhraseOrWord();
}
