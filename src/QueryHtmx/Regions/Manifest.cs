using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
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

    // Most keys are at their defaults on most requests, and their entries never change.
    private static readonly ConditionalWeakTable<BindingSite, string?[]> EntriesAtDefault = [];

    // JSON's encoder escapes <, > and &, so its output is safe as HTML text.
    public void WriteTo(TextWriter writer, HtmlEncoder encoder)
    {
        var json = new StringBuilder(Start, 768);
        json.Append("{\"query\":").Append(Quote(page.Address.Query)).Append(",\"valid\":").Append(Quote(page.Address.ValidQuery))
            .Append(",\"title\":").Append(Html.TextOf(page.View.ViewData?["Title"]) is { } title ? Quote(title) : "null")
            .Append(page.View.LayoutHasRoots ? ",\"whole\":true" : "").Append(page.View.IsOwnPartial ? ",\"own\":true" : "").Append(",\"keys\":[");
        foreach (var binding in page.Bindings.Where(binding => binding.IsWritten))
        {
            var (schema, known) = (binding.Frame.Schema, EntriesAtDefault.GetValue(binding.Site, static site => new string?[site.Schema.Fields.Length]));
            foreach (var field in schema.Written)
            {
                var isAtDefault = binding.Read.IsValid && field.IsSameIn(binding.Model, schema.Defaults) && field.IsSameIn(binding.Frame.Defaults, schema.Defaults);
                json.Append(isAtDefault ? known[field.Index] ??= Entries(new(binding.Site, binding.Read.With(schema.Defaults)), field) : Entries(binding, field));
            }
        }

        json.Length -= json[^1] == ',' ? 1 : 0;
        writer.Write(json.Append("]}").Append(End).ToString());
    }

    public override string ToString()
    {
        using var text = new StringWriter();
        WriteTo(text, HtmlEncoder.Default);
        return text.ToString();
    }

    private static string Quote(string text) => $"\"{JavaScriptEncoder.Default.Encode(text)}\"";

    /// <summary>An object and a comma for each of the field's keys.</summary>
    private static string Entries(BoundQuery binding, QueryField field)
    {
        var options = field.Options;
        var traits = string.Concat(
            field.Shape == FieldShape.List ? ",\"list\":true" : "",
            options.Debounce < 0 ? "" : string.Create(CultureInfo.InvariantCulture, $",\"debounce\":{options.Debounce}"),
            options.Throttle < 0 ? "" : string.Create(CultureInfo.InvariantCulture, $",\"throttle\":{options.Throttle}"),
            field is { Shape: FieldShape.Single, Scalar.Kind: ValueKind.Boolean } && (!field.Scalar.HasEmpty || FormField.UntickedText(binding, field) == "false") ? ",\"unticked\":\"false\"" : "",

            // Only a response can take an issue's message away.
            options.Shallow && !binding.HasIssue(field) ? Shallow(binding, field) : "");
        return string.Concat(binding.ControlTexts(field).Select(key => $"{{\"name\":{Quote(key.Key)},\"values\":[{string.Join(',', key.Texts.Select(Quote))}]{traits}}},"));
    }

    private static string Shallow(BoundQuery binding, QueryField field) =>
        $",\"shallow\":{Quote(ElementIds.ShallowAttribute(binding.Frame.KeyOf(field)))},\"fallback\":{Quote(field.Scalar!.Write(field.ValueIn(binding.Frame.Defaults)))}"
        + (StepAttributes.NameOf(field.Options.History) is { } history ? $",\"history\":\"{history}\"" : "");
}
