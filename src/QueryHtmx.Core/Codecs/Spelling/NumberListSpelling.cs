using System.Buffers;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>
/// The ways that people write several numbers in one value. A comma or a space may stand between two numbers or within
/// one, and where it could be either, nothing is guessed.
/// </summary>
internal static partial class NumberListSpelling
{
    private const int MaxNumberLength = 1024;

    private static readonly SearchValues<char> Printable = SearchValues.Create([.. Enumerable.Range('!', '~' - '!' + 1).Select(code => (char)code)]);

    /// <summary>Whether the text could hold white space, or anything else that our own spelling does not.</summary>
    public static bool IsLoose(ReadOnlySpan<char> text) => text.ContainsAnyExcept(Printable);

    /// <summary>Cuts at line breaks and tabs, and at spaces between numbers unless they could be grouping thousands.</summary>
    public static IEnumerable<string> SplitAtWhiteSpace(string text)
    {
        foreach (var line in Break().Split(text))
        {
            // Thin spaces between thousands come from formatting one number.
            var flat = Typography.Flatten(ThinGroupMark().Replace(line, "'"));
            var isSplit = OnlyNumbers().IsMatch(flat) && !HasGroupingSpace(flat);
            foreach (var piece in isSplit ? Space().Split(flat) : [flat])
            {
                yield return piece.TrimEnd(',');
            }
        }
    }

    /// <summary>Whether <c>101 102</c> could be one number as well as two.</summary>
    public static bool HasGroupingSpace(ReadOnlySpan<char> text) => text.Contains(' ') && GroupingSpace().IsMatch(text);

    /// <summary>Whether <c>100,200</c> or <c>10,5</c> could be one number as well as two.</summary>
    /// <param name="text">One piece of the value.</param>
    /// <param name="isWhole">Whether the items are whole numbers.</param>
    /// <param name="isCommaList">Whether we write such lists ourselves, which we do without leading zeros.</param>
    public static bool HasNumbersComma(ReadOnlySpan<char> text, bool isWhole, bool isCommaList)
    {
        text = text.TrimEnd(",.");
        var isSuspect = isCommaList ? text.Contains(",0", StringComparison.Ordinal) : text.Contains(',');
        if (!isSuspect || text.Length > MaxNumberLength || (isCommaList && !LeadingZero().IsMatch(text)))
        {
            return false;
        }

        return Grouped().IsMatch(text) || (!isWhole && NumberSpelling.Normalize(text, out _) is null);
    }

    [GeneratedRegex(@"[\t\n\v\f\r\u0085\u2028\u2029]")]
    private static partial Regex Break();

    [GeneratedRegex(@"(?<=\d)[\u2009\u202F](?=\d{3})")]
    private static partial Regex ThinGroupMark();

    [GeneratedRegex(@"\A[-+0-9eE.,'_ ]*\z")]
    private static partial Regex OnlyNumbers();

    // After an exponent's e, a space stands for its plus.
    [GeneratedRegex(@"(?<![-+eE ]) +")]
    private static partial Regex Space();

    [GeneratedRegex(@"(?<![0-9.])[1-9][0-9]{0,2} [0-9]{3}(?![0-9])")]
    private static partial Regex GroupingSpace();

    [GeneratedRegex(",0[0-9]")]
    private static partial Regex LeadingZero();

    // Groups of three, or the Indian 1,23,456.
    [GeneratedRegex(@"\A[-+]?([1-9][0-9]{0,2}(,[0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.0+)?\z")]
    private static partial Regex Grouped();
}
