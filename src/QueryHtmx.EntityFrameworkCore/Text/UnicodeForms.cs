using System.Text;

namespace QueryHtmx;

/// <summary>
/// Unicode's normal forms, also in an app with invariant globalization, where .NET leaves text as it is.
/// </summary>
internal static class UnicodeForms
{
    public static bool PlatformHasThem { get; } = "é".Normalize(NormalizationForm.FormD).Length == 2;

    /// <summary>NFD: each accent is a character of its own.</summary>
    public static string Decomposed(string text) => PlatformHasThem || Ascii.IsValid(text)
        ? text.Normalize(NormalizationForm.FormD)
        : UnicodeTable.Instance.Decompose(text, isCompatible: false);

    /// <summary>NFKD: the same, and ligatures, full-width letters and the like are plain letters.</summary>
    public static string FullyDecomposed(string text) => PlatformHasThem || Ascii.IsValid(text)
        ? text.Normalize(NormalizationForm.FormKD)
        : UnicodeTable.Instance.Decompose(text, isCompatible: true);

    /// <summary>NFC: a letter and its accents are one character, where there is one.</summary>
    public static string Composed(string text) => PlatformHasThem || Ascii.IsValid(text)
        ? text.Normalize(NormalizationForm.FormC)
        : UnicodeTable.Instance.Compose(text);
}
