using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>What mail programs and editors do to a key: an <c>&amp;amp;</c> before it, and spaces or invisible characters around it.</summary>
internal static partial class KeyDamage
{
    public static bool IsPossibleIn(ReadOnlySpan<char> key) => key.ContainsAnyExceptInRange('!', '~') || key.ContainsAny(';', '%', '?');

    /// <summary>The key without what stands before it. Its end may be a dictionary's entry, which is text.</summary>
    public static ReadOnlySpan<char> WithoutLead(ReadOnlySpan<char> key)
    {
        var matches = Lead().EnumerateMatches(key);
        return matches.MoveNext() ? key[matches.Current.Length..] : key;
    }

    public static ReadOnlySpan<char> WithoutAny(ReadOnlySpan<char> key) => WithoutLead(Typography.Visible(key)).Trim();

    // What is left of an escaped ampersand once the query has been cut at it, however often it was escaped or encoded.
    [GeneratedRegex(@"\A(?>[\s\p{Cf}?]|(amp|#0*38|#x0*26)(;|%(25)*3B))+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Lead();
}
