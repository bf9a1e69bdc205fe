using System.Text.Json;

namespace QueryHtmx;

/// <summary>How a list's items share one value: not at all, between separators, or as a JSON array.</summary>
internal sealed class ListSyntax(QueryAttribute options, ValueKind kind)
{
    public ItemSeparator? Separator { get; } =
        options.Separator != default ? new(options.Separator) : options.List == QueryListStyle.Comma ? new(',') : null;

    public bool IsJson { get; } = options.List == QueryListStyle.Json;

    /// <summary>The reason for text that <see cref="IsAmbiguous"/>.</summary>
    public string Ambiguity => Separator?.Character == ','
        ? "It could be one number or several. Write each in digits alone, with commas between them."
        : "It could be one number or several. Repeat the key for each.";

    /// <summary>Whether an item could be any text, in which case only the list's own style may split it.</summary>
    private bool IsFreeText => kind is ValueKind.Text or ValueKind.Other;

    private bool IsNumeric => kind is ValueKind.Integer or ValueKind.Number;

    public bool ReadsAsJson(ReadOnlySpan<char> text) => (IsJson || !IsFreeText) && text.TrimStart() is ['[', ..];

    /// <summary>Whether the text has more to it than our own spelling, so that <see cref="Pieces"/> must take it apart first.</summary>
    public bool IsLoose(ReadOnlySpan<char> text) => (IsNumeric || kind == ValueKind.Guid) && NumberListSpelling.IsLoose(text);

    public static bool IsColumn(ReadOnlySpan<char> text) => text.Trim().Contains('\n');

    /// <summary>The parts of a value between white space, as when a column of ids has been pasted.</summary>
    public IEnumerable<string> Pieces(string text) => kind == ValueKind.Guid || Separator?.Character == ' '
        ? text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)
        : NumberListSpelling.SplitAtWhiteSpace(text);

    /// <summary>The character to split a value at. Items that never hold a comma are split at it in every style.</summary>
    public char? SplitsAt(ReadOnlySpan<char> text) => Separator is { } own && (IsFreeText || text.Contains(own.Character)) ? own.Character
        : kind is ValueKind.Choice or ValueKind.Guid or ValueKind.Boolean or ValueKind.Integer && text.Contains(',') ? ','
        : null;

    /// <summary>Whether the text could be one number as well as several. In a column, line breaks do the separating.</summary>
    public bool IsAmbiguous(ReadOnlySpan<char> text, bool isInColumn = false)
    {
        if (!IsNumeric)
        {
            return false;
        }

        // Between another separator, a comma can only be a number's.
        var isCommaList = Separator?.Character == ',';
        var hasOtherSeparator = !isCommaList && Separator is { } own && text.Contains(own.Character);
        return NumberListSpelling.HasGroupingSpace(text)
            || (!hasOtherSeparator && NumberListSpelling.HasNumbersComma(text, kind == ValueKind.Integer, isCommaList && !isInColumn));
    }

    /// <summary>The items of a JSON array as text, or the reason why there are none.</summary>
    public static string? SplitJson(ReadOnlySpan<char> text, QueryLimits limits, out string[] items)
    {
        items = [];
        if (JsonText.Parse(text, limits, out var array) is { } reason)
        {
            return reason;
        }

        if (array.ValueKind != JsonValueKind.Array || array.EnumerateArray().Any(item => item.ValueKind is JsonValueKind.Array or JsonValueKind.Object))
        {
            return "It is not a list of simple values.";
        }

        items = [.. array.EnumerateArray().Select(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Null ? item.GetString() ?? "" : item.GetRawText())];
        return null;
    }

    public string JoinJson(IEnumerable<string> items) => JsonText.Write(writer =>
    {
        writer.WriteStartArray();
        foreach (var item in items)
        {
            if (kind is ValueKind.Integer or ValueKind.Number or ValueKind.Boolean)
            {
                writer.WriteRawValue(item, skipInputValidation: true);
            }
            else
            {
                writer.WriteStringValue(item);
            }
        }

        writer.WriteEndArray();
    });
}
