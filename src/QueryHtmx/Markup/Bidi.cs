using System.Globalization;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Keeps a label's direction from reordering what stands beside it, such as its count.</summary>
internal static class Bidi
{
    public static TagHelperOutput Isolated(string label) => Html.Element("bdi", text: label);

    /// <summary>For an option, which can hold no element. The marks are invisible, and are left out where directions cannot mix.</summary>
    public static string IsolatedText(string label) =>
        CultureInfo.CurrentUICulture.TextInfo.IsRightToLeft || label.Any(IsRightToLeft) ? $"\u2068{label}\u2069" : label;

    private static bool IsRightToLeft(char letter) =>
        letter is (>= '\u0590' and <= '\u08FF') or (>= '\uFB1D' and <= '\uFDFF') or (>= '\uFE70' and <= '\uFEFC');
}
