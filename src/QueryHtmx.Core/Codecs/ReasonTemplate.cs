using System.Globalization;

namespace QueryHtmx;

/// <summary>
/// A reason that holds a value. Codecs pass reasons on as plain text, so a filled one is matched to its template again
/// when it is translated.
/// </summary>
internal sealed class ReasonTemplate(string before, string after)
{
    public static readonly ReasonTemplate NotOneOf = new("It is not one of: ", ".");
    public static readonly ReasonTemplate TooManyItems = new("There are more than the limit of ", " items.");
    public static readonly ReasonTemplate IndexTooLarge = new("Its index is above the limit of ", ".");
    public static readonly ReasonTemplate JsonTooDeep = new("Its JSON is nested deeper than the limit of ", " levels.");
    public static readonly ReasonTemplate JsonMisshapen = new("Its JSON has the wrong shape at ", ".");
    public static readonly ReasonTemplate DecompressesTooFar = new("It decompresses to more than the limit of ", " characters.");

    private static readonly ReasonTemplate[] All = [NotOneOf, TooManyItems, IndexTooLarge, JsonTooDeep, JsonMisshapen, DecompressesTooFar];

    /// <summary>The name of its resource. As in an attribute's message, <c>{0}</c> would be the display name.</summary>
    public string Text { get; } = before + "{1}" + after;

    public static string Translate(string reason, QueryProperty property, QueryOptions options) =>
        options.Localize is not null && Array.Find(All, template => template.Fits(reason)) is { } found
            ? string.Format(CultureInfo.InvariantCulture, options.Translate(found.Text), options.Translate(property.Label), found.ValueIn(reason))
            : options.Translate(reason);

    public string Fill(object? value) => string.Create(CultureInfo.InvariantCulture, $"{before}{value}{after}");

    private bool Fits(string reason) => reason.StartsWith(before, StringComparison.Ordinal) && reason.AsSpan(before.Length).EndsWith(after, StringComparison.Ordinal);

    private string ValueIn(string reason) => reason[before.Length..^after.Length];
}
