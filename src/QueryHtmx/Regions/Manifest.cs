using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.Html;

namespace QueryHtmx;

/// <summary>
/// What the script knows of a page, as JSON in a template element. wwwroot/page.ts has its type. It is written last of
/// all, when the title and the layout's roots are known.
/// </summary>
internal sealed class Manifest(PageState page) : IHtmlContent
{
    // The attribute keeps htmx 2 from saving snapshots of this page, which lose the values of controls.
    private const string Start = "<template data-query-page hx-history=\"false\" hidden>";
    private const string End = "</template>";

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => writer.Write(ToString());

    // The JSON encoder escapes <, > and &, so its output is safe as HTML text.
    public override string ToString()
    {
        var buffer = new ArrayBufferWriter<byte>(1024);
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { SkipValidation = true }))
        {
            json.WriteStartObject();
            json.WriteString("query", page.Address.Query);
            json.WriteString("valid", page.Address.ValidQuery);
            json.WriteString("title", page.View.ViewData?["Title"]?.ToString());
            WriteFlag(json, "whole", page.View.LayoutHasRoots);
            WriteFlag(json, "own", page.View.IsOwnPartial);
            json.WriteStartArray("keys");
            foreach (var binding in page.Bindings.Where(binding => binding.IsWritten))
            {
                foreach (var field in binding.Frame.Schema.Written)
                {
                    WriteKeys(json, binding, field);
                }
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return string.Concat(Start, Encoding.UTF8.GetString(buffer.WrittenSpan), End);
    }

    private static void WriteKeys(Utf8JsonWriter json, BoundQuery binding, QueryField field)
    {
        foreach (var (key, texts) in binding.ControlTexts(field))
        {
            json.WriteStartObject();
            json.WriteString("name", key);
            json.WriteStartArray("values");
            foreach (var text in texts)
            {
                json.WriteStringValue(text);
            }

            json.WriteEndArray();
            WriteFlag(json, "list", field.Shape == FieldShape.List);
            WriteDelay(json, "debounce", field.Options.Debounce);
            WriteDelay(json, "throttle", field.Options.Throttle);
            if (FormField.UntickedText(binding, field) is { Length: > 0 } unticked)
            {
                json.WriteString("unticked", unticked);
            }

            // Only a response can take an issue's message away.
            if (field.Options.Shallow && !binding.HasIssue(field))
            {
                json.WriteString("shallow", ElementIds.ShallowAttribute(key));
                json.WriteString("fallback", field.Scalar!.Write(field.ValueIn(binding.Frame.Defaults)));
                json.WriteString("history", field.Options.History == QueryHistory.Replace ? "replace" : null);
            }

            json.WriteEndObject();
        }
    }

    private static void WriteFlag(Utf8JsonWriter json, string name, bool isSet)
    {
        if (isSet)
        {
            json.WriteBoolean(name, true);
        }
    }

    private static void WriteDelay(Utf8JsonWriter json, string name, int milliseconds)
    {
        if (milliseconds >= 0)
        {
            json.WriteNumber(name, milliseconds);
        }
    }
}
