using System.Text.Json;

namespace QueryHtmx;

/// <summary>How a list's items share one value: not at all, between separators, or as a JSON array.</summary>
internal sealed class ListSyntax(QueryAttribute options, ValueKind kind)
{
    public ItemSeparator? Separator { get; } =
        options.Separator != default ? new(options.Separator) : options.List == QueryListStyle.Comma ? new(',') : null;

    public bool IsJson { get; } = options.List == QueryListStyle.Json;

    /// <summary>Whether an item could be any text, in which case only the list's own style may split it.</summary>
    private bool IsFreeText => kind is ValueKind.Text or ValueKind.Other;

    public bool ReadsAsJson(ReadOnlySpan<char> text) => (IsJson || !IsFreeText) && text.TrimStart() is ['[', ..];

    /// <summary>The character to split a value at. Items that never hold a comma are split at it in every style.</summary>
    public char? SplitsAt(ReadOnlySpan<char> text) => Separator is { } own && (IsFreeText || text.Contains(own.Character)) ? own.Character
        : kind is ValueKind.Choice or ValueKind.Guid or ValueKind.Boolean or ValueKind.Integer && text.Contains(',') ? ','
        : null;

    /// <summary>Whether <c>100,200</c> could be one number as well as two.</summary>
    public bool IsAmbiguous(ReadOnlySpan<char> text) => kind == ValueKind.Integer && Separator?.Character != ',' && text.Contains(',') && NumberSpelling.CouldBeGrouped(text);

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
