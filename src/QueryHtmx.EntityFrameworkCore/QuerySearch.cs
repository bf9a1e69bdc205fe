namespace QueryHtmx;

/// <summary>
/// Makes the text of a column for <c>SearchFolded</c>, which takes either folding. Stored columns depend on them, so
/// their results do not change between releases.
/// </summary>
public static class QuerySearch
{
    /// <summary>
    /// The text in upper case and without accents: <c>Café Ørsted</c> gives <c>CAFE ORSTED</c>. For a new column,
    /// prefer <see cref="FoldV2"/>.
    /// </summary>
    public static string Fold(string text) => Folding.First(text);

    /// <summary>
    /// The text in upper case, without accents or the vowel signs of Arabic and Hebrew, and with one spelling for all
    /// apostrophes, quotes, dashes, spaces, digits and kana.
    /// </summary>
    public static string FoldV2(string text) => Folding.Second(text);
}
