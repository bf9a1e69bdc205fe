using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace QueryHtmx;

internal sealed class JsonCodec<T>(JsonTypeInfo<T> typeInfo) : QueryCodec<T>
{
    /// <summary>Names match in any case, as keys do, since JavaScript writes <c>foo</c> where .NET writes <c>Foo</c>.</summary>
    private JsonTypeInfo<T> Reader => field ??= InAnyCase(typeInfo);

    public override QueryValue<T> Read(ReadOnlySpan<char> text) => Read(text, QueryOptions.Default);

    public override string Write(T value) => JsonText.Write(writer => JsonSerializer.Serialize(writer, value, typeInfo));

    internal override QueryValue<T> Read(ReadOnlySpan<char> text, QueryOptions options)
    {
        if (JsonText.Parse(text, options.Limits, out var json) is { } reason)
        {
            return Reject(reason);
        }

        try
        {
            if (json.Deserialize(Reader) is not { } value)
            {
                return Reject("It holds no value.");
            }

            return new JsonRules(Reader.Options, options).Check(value) is { } fault ? Reject(fault) : value;
        }
        catch (JsonException exception)
        {
            return Reject(ReasonTemplate.JsonMisshapen.Fill(exception.Path));
        }
    }

    private static JsonTypeInfo<T> InAnyCase(JsonTypeInfo<T> exact)
    {
        var options = new JsonSerializerOptions(exact.Options) { PropertyNameCaseInsensitive = true, AllowDuplicateProperties = false };
        try
        {
            // Only what its options would make again can be made with others.
            var isFromOptions = exact.Options.IsReadOnly && exact.Options.GetTypeInfo(typeof(T)) == exact;
            options.MakeReadOnly();
            return isFromOptions ? (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T)) : exact;
        }
        catch (Exception exception) when (exception is InvalidOperationException or NotSupportedException)
        {
            // The type has two names that differ only in case.
            return exact;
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
