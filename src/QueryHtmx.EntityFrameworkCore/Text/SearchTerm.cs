using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>A word of a search, or a phrase that stood in quotes. None of its characters is a wildcard.</summary>
internal sealed partial record SearchTerm
{
    public const string TooLong = "It is too long. Search for at most 100 words, and 1,000 characters.";

    /// <summary>What people write between the parts of a code or a phone number.</summary>
    public const string Punctuation = " -./()+_\u00A0\u2011\u2013";

    private const int MaxTerms = 100;
    private const int MaxLength = 1000;

    /// <summary>One sign can fold to as many as 18 letters.</summary>
    private const int MaxFoldedLength = 3 * MaxLength;

    /// <summary>
    /// A phrase's quotes stand at the start and the end of words, so that those of <c>5" x 7"</c> stay text.
    /// </summary>
    private const string Term = """(?:["“”„«»＂](?<term>[^"“”„«»＂]+)["“”«»＂](?!\S)|(?<term>\S+))""";

    private SearchTerm(string typed) => (Typed, Folded) = (typed, Folding.Second(typed).Trim());

    public string Typed { get; }

    /// <summary>In the second folding.</summary>
    public string Folded { get; }

    /// <summary>Whether a minus stood before it, so that it must not be found.</summary>
    public bool IsExcluded { get; private init; }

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
    public static List<SearchTerm>? Read(string text, bool allowsExclusions = false)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        var terms = (allowsExclusions ? SignedPhraseOrWord() : PhraseOrWord()).Matches(Typography.Visible(text))
            .Select(match => new SearchTerm(match.Groups["term"].Value) { IsExcluded = match.Groups["not"].Success })
            .Where(term => term.Folded != "")
            .Distinct()
            .ToList();
        return terms.Count > MaxTerms || terms.Sum(term => term.Folded.Length) > MaxFoldedLength ? null : terms;
    }

    /// <summary>Some text as one term, with any quotes in it. Null where it is past the limits.</summary>
    public static SearchTerm? Exactly(string text) =>
        text.Length <= MaxLength && new SearchTerm(text) is { Folded.Length: <= MaxFoldedLength } term ? term : null;

    /// <summary>Several terms as one phrase.</summary>
    public static SearchTerm PhraseOf(IEnumerable<SearchTerm> terms) =>
        new(string.Join(' ', terms.Select(term => term.Typed)));

    public SearchTerm Between(string before, string after) => new(before + Typed.Trim() + after);

    public SearchTerm WithSpacesAs(string mark) => new(Folded.Replace(" ", mark, StringComparison.Ordinal));

    public SearchTerm Replacing(string old, string other) => new(Typed.Replace(old, other, StringComparison.Ordinal));

    /// <summary>As it is looked for in a code. Null where it is all punctuation.</summary>
    public SearchTerm? WithoutPunctuation() =>
        string.Concat(Folded.Where(character => !Punctuation.Contains(character))) is { Length: > 0 } rest
            ? new(rest)
            : null;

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

    [GeneratedRegex(Term)]
    private static partial Regex PhraseOrWord();

    [GeneratedRegex(@"(?<not>[-\u2010-\u2013\u2212](?=[^-\s]))?" + Term)]
    private static partial Regex SignedPhraseOrWord();
}
