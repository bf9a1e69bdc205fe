using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>The ways that people write numbers, in any culture.</summary>
internal static partial class NumberSpelling
{
    public const string OutOfRange = "It is too large or too small.";
    private const string NotANumber = "It is not a number.";
    private const int MaxLength = 1024;
    private const int MaxFastDigits = 18;

    /// <summary>The fast way for a whole number in our own spelling.</summary>
    public static bool TryReadDigits(ReadOnlySpan<char> text, out long value) => TryReadDigits(text, out value, out var scale) && scale == 0;

    /// <summary>The fast way for digits with at most one point.</summary>
    public static bool TryReadDigits(ReadOnlySpan<char> text, out long value, out int scale)
    {
        (value, scale) = (0, 0);
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                value = (value * 10) + (text[at] - '0');
            }
            else if (text[at] == '.' && scale == 0 && at + 1 < text.Length)
            {
                scale = text.Length - at - 1;
            }
            else
            {
                return false;
            }
        }

        return text.Length is > 0 and <= MaxFastDigits;
    }

    /// <summary>Rewrites a number in the invariant form, or returns the reason why it cannot be.</summary>
    public static string? Normalize(ReadOnlySpan<char> text, out ReadOnlySpan<char> plain)
    {
        plain = text;
        if (text.Length > MaxLength)
        {
            return "It is too long.";
        }

        if (Invariant().IsMatch(text))
        {
            return null;
        }

        var flat = Typography.Flatten(text);
        if (Loose().Match(flat) is not { Success: true } number)
        {
            return WhyNot(flat);
        }

        if (text.Trim().ContainsAny('\t', '\n', '\r'))
        {
            return "It has a line break or a tab in it. Write one number.";
        }

        // A mark at the very end may be a sentence's, and says nothing of the one before it.
        var digits = number.Groups["digits"].Value;
        if (CommaOfEitherKind().IsMatch(digits))
        {
            return "Its comma could mark thousands or decimals. Leave it out, or write a point.";
        }

        if (PointBeforeLastComma().IsMatch(digits))
        {
            return "Its point could mark thousands or decimals. Leave out the comma at its end.";
        }

        // A last mark that stands alone is the decimal mark; one that is repeated groups thousands.
        var mark = digits.AsSpan().LastIndexOfAny('.', ',');
        var hasFraction = mark >= 0 && digits.IndexOf(digits[mark], StringComparison.Ordinal) == mark;
        var (whole, fraction) = hasFraction ? (digits[..mark], digits[(mark + 1)..]) : (digits, "");
        if (!WholePart().IsMatch(whole) || !fraction.All(char.IsAsciiDigit) || whole + fraction == "")
        {
            return NotANumber;
        }

        plain = $"{number.Groups["minus"].Value}0{string.Concat(whole.Where(char.IsAsciiDigit))}.{fraction}{number.Groups["exponent"].Value.Replace(' ', '+')}";
        return null;
    }

    /// <summary>Whether the point in <c>10.000</c> could be grouping thousands, which is likely where a whole number is wanted.</summary>
    public static bool HasGroupingPoint(ReadOnlySpan<char> text) =>
        text.Length <= MaxLength && PointOfEitherKind().IsMatch(Typography.Flatten(text));

    public static string SignificantDigits(ReadOnlySpan<char> plain)
    {
        var mantissa = plain.IndexOfAny('e', 'E') is >= 0 and var exponent ? plain[..exponent] : plain;
        return string.Concat(mantissa.ToString().Where(char.IsAsciiDigit)).Trim('0');
    }

    private static string WhyNot(string text)
    {
        if (HugeExponent().IsMatch(text))
        {
            return OutOfRange;
        }

        return Decorated().IsMatch(text) ? "It holds more than a number. Leave out any currency, unit or other text." : NotANumber;
    }

    [GeneratedRegex(@"\A[-+]?[0-9.]+[eE][-+ ]?[0-9]+\z")]
    private static partial Regex HugeExponent();

    [GeneratedRegex(@"\A-?((?<mark>[\p{L}\p{Sc}]+) ?)?-?[0-9][0-9.,' ]*(?<mark>[\p{L}\p{Sc}%°][\p{L}\p{Sc}. ]*)?\z(?(mark)|(?!))")]
    private static partial Regex Decorated();

    [GeneratedRegex(@"\A-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]{1,3})?\z")]
    private static partial Regex Invariant();

    // A space may stand for the exponent's plus, which an unencoded URL loses.
    [GeneratedRegex(@"\A(\+|(?<minus>-))?(?<digits>[0-9.,][0-9.,' _]*)(?<exponent>[eE][-+ ]?[0-9]{1,3})?\z")]
    private static partial Regex Loose();

    [GeneratedRegex(@"\A[1-9][0-9]{0,2},[0-9]{3}\.?\z")]
    private static partial Regex CommaOfEitherKind();

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2}\.[0-9]{3}\z")]
    private static partial Regex PointOfEitherKind();

    [GeneratedRegex(@"\A[1-9][0-9]{0,2}\.[0-9]{3},\z")]
    private static partial Regex PointBeforeLastComma();

    // Plain digits, groups of three, or the Indian 1,23,456.
    [GeneratedRegex(@"\A([0-9]*|[1-9][0-9]{0,2}(?<mark>[.,' _])[0-9]{3}(\k<mark>[0-9]{3})*|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})\z")]
    private static partial Regex WholePart();
}
