using System.Text;

namespace QueryHtmx;

/// <summary>Writes the queries that look for a visitor's text.</summary>
/// <param name="misspelt">The terms that are also found with one typo.</param>
internal sealed class TextQueries(IReadOnlyCollection<SearchTerm> misspelt)
{
    /// <summary>The engine limits the work of compiling a pattern, so a longer term is looked for in pieces.</summary>
    private const int MaxPatternLength = 100;

    /// <summary>With one typo, a shorter word is too many other words.</summary>
    private const int MinForgivenLength = 4;

    /// <summary>A phrase, a number or a code is meant as it is typed.</summary>
    public static bool MayBeMisspelt(SearchTerm term) =>
        Words.In(term.Folded) is [{ Length: >= MinForgivenLength } word] && !word.EnumerateRunes().Any(Rune.IsDigit);

    public object Write(Condition.HasTerms text, Level level)
    {
        var fields = text.IsSearch
            ? WordsField.AllFor(text.Columns)
            : text.Columns.Select(each => new TextField(each.Column));
        var named = fields.Select(field => (Field: field, Name: level.NameOf(field))).ToList();
        return Dsl.All(text.Terms.Select(term => Dsl.Any(named.Select(each => each.Field switch
        {
            WordsField => InWords(each.Name, term, text.Position),
            CodeField => InCodes(each.Name, term, text.Position),
            _ => InText(each.Name, term, text.Position),
        }))));
    }

    private static object InText(string field, SearchTerm term, TermPlace place)
    {
        var pieces = term.Pieces(MaxPatternLength).Select(piece => piece.Folded).ToList();
        var contained = pieces.Select(piece => Dsl.Contains(field, piece));
        return place switch
        {
            TermPlace.Whole => Dsl.Term(field, Words.Start + term.Folded + Words.End),
            TermPlace.Start => Dsl.All([Dsl.Prefix(field, Words.Start + pieces[0]), .. contained.Skip(1)]),
            _ => Dsl.All(contained),
        };
    }

    private static object InCodes(string field, SearchTerm term, TermPlace place)
    {
        var before = place == TermPlace.Anywhere ? "" : Words.Start;
        var after = place == TermPlace.Whole ? Words.End : "";
        return term.WithoutPunctuation() is { } code
            ? Dsl.Prefix(field, CodeField.Cut(before + code.Folded + after))
            : Dsl.Never;
    }

    /// <summary>A term's words stand side by side, and only its last may be the start of a longer one.</summary>
    private object InWords(string field, SearchTerm term, TermPlace place)
    {
        if (Words.In(term.Folded) is not [_, ..] words)
        {
            return Dsl.Never;
        }

        var phrase = string.Join($"{Words.Whole} ", words);
        var query = place switch
        {
            TermPlace.Start => $"{Words.Start} {phrase}",
            TermPlace.Whole => $"{Words.Start} {phrase}{Words.Whole} {Words.End}",
            _ => phrase,
        };
        var asTyped = new { match_phrase = Dsl.Named(field, query) };
        if (place != TermPlace.Anywhere || !misspelt.Contains(term))
        {
            return asTyped;
        }

        // The usual rewrite keeps the 50 nearest words of each shard, which would lose rows.
        var nearby = new { value = phrase + Words.Whole, fuzziness = 1, rewrite = "constant_score" };
        return Dsl.Any(asTyped, new { fuzzy = Dsl.Named(field, nearby) });
    }
}
