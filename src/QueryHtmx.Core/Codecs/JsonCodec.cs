using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace QueryHtmx;

internal sealed class JsonCodec<T>(JsonTypeInfo<T> typeInfo) : QueryCodec<T>
{
    public override QueryValue<T> Read(ReadOnlySpan<char> text) => Read(text, QueryLimits.Default);

    public override string Write(T value) => JsonText.Write(writer => JsonSerializer.Serialize(writer, value, typeInfo));

    internal override QueryValue<T> Read(ReadOnlySpan<char> text, QueryLimits limits)
    {
        if (JsonText.Parse(text, limits, out var json) is { } reason)
        {
            return Reject(reason);
        }

        try
        {
            return json.Deserialize(typeInfo) is { } value ? value : Reject("It is null.");
        }
        catch (JsonException exception)
        {
            return Reject(ReasonTemplate.JsonMisshapen.Fill(exception.Path));
        }
    }
}

/// <summary>JSON as it stands in a URL: compact, and bounded in depth.</summary>
internal static class JsonText
{
    /// <summary>Parses JSON, or returns the reason why it cannot.</summary>
    public static string? Parse(ReadOnlySpan<char> text, QueryLimits limits, out JsonElement json)
    {
        json = default;
        try
        {
            var bytes = Encoding.UTF8.GetBytes(text.ToString());
            var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { MaxDepth = int.MaxValue });
            while (reader.Read())
            {
                if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject && reader.CurrentDepth >= limits.MaxJsonDepth)
                {
                    return ReasonTemplate.JsonTooDeep.Fill(limits.MaxJsonDepth);
                }

                // An escape can name half a surrogate pair, which only shows, by throwing, when the text is taken out.
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }

            json = JsonElement.Parse(bytes, new JsonDocumentOptions { MaxDepth = limits.MaxJsonDepth, AllowDuplicateProperties = false });
            return null;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return "It is not valid JSON.";
        }
    }

    public static string Write(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The text is percent-encoded next, so escaping it for HTML too would only make it longer.
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
