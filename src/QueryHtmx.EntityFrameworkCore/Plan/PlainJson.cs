using System.Text.Json;
using System.Text.Json.Serialization;

namespace QueryHtmx;

/// <summary>Single values as JSON, as cursors and cached counts hold them.</summary>
internal static class PlainJson
{
    public const string Null = "null";

    private static readonly JsonSerializerOptions Options =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>
    /// Text is escaped only where it must be, since the serializer would take six bytes for a Cyrillic letter.
    /// </summary>
    public static string Write(object? value) =>
        value is string text ? $"\"{string.Concat(text.Select(Escaped))}\"" : JsonSerializer.Serialize(value, Options);

    public static string WriteArray(IEnumerable<string> items) => $"[{string.Join(',', items)}]";

    /// <summary>Throws a <see cref="JsonException"/> where it is no such value.</summary>
    public static object? Read(string json, Type type) => JsonSerializer.Deserialize(json, type.OrNull(), Options);

    /// <summary>The JSON of each item.</summary>
    public static string[] ReadArray(string json) =>
        Array.ConvertAll(JsonSerializer.Deserialize<JsonElement[]>(json) ?? [], item => item.GetRawText());

    private static string Escaped(char character) =>
        character is < ' ' or '"' or '\\' ? $"\\u{(int)character:X4}" : $"{character}";
}
