using System.Globalization;

namespace QueryHtmx;

/// <summary>What a browser makes of the value that an input was given, before anybody touches it.</summary>
internal static class InputValue
{
    public static string Of(Tag input, string type)
    {
        var text = input["value"] ?? "";
        return type switch
        {
            "checkbox" or "radio" => input["value"] ?? "on",
            "hidden" => text,
            "range" => OnScale(input, text),
            "color" => IsColor(text) ? text.ToLowerInvariant() : "#000000",
            "email" or "url" => OnOneLine(text).Trim(' ', '\t', '\f'),
            _ => OnOneLine(text),
        };
    }

    /// <summary>A form sends every line break as CR LF.</summary>
    public static string AsSent(string text) => text.AsSpan().ContainsAny('\r', '\n')
        ? text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').Replace("\n", "\r\n", StringComparison.Ordinal)
        : text;

    private static string OnOneLine(string text) => string.Concat(text.Split('\r', '\n'));

    private static bool IsColor(string text) => text is ['#', .. { Length: 6 } digits] && digits.All(char.IsAsciiHexDigit);

    /// <summary>A slider always stands somewhere: at the nearest step, or in the middle.</summary>
    private static string OnScale(Tag input, string text)
    {
        var min = Number(input["min"]) ?? 0;
        var max = Math.Max(Number(input["max"]) ?? 100, min);
        var value = Math.Clamp(Number(text) ?? (min + max) / 2, min, max);
        if (input["step"] != "any")
        {
            var step = Number(input["step"]) is > 0.000_000_001m and var given ? given : 1;
            var start = Number(input["min"]) ?? Number(text) ?? 0;
            value = start + (Math.Floor(((value - start) / step) + 0.5m) * step);
            value = value > max ? value - step : value < min ? value + step : value;
        }

        return value.ToString("0.############################", CultureInfo.InvariantCulture);
    }

    /// <summary>Null also for a number so large that no slider has it, and the arithmetic could overflow.</summary>
    private static decimal? Number(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e18m
            ? number
            : null;
}
