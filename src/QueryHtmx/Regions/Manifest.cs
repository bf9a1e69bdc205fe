using System.Globalization;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;

namespace QueryHtmx;

/// <summary>
/// What the script knows of a page, as JSON in a template element. wwwroot/state/manifest.ts has its type. It is written last of
/// all, when the title and the layout's roots are known.
/// </summary>
internal sealed class Manifest(PageView view) : IHtmlContent
{
    // The attribute keeps htmx 2 from saving snapshots of this page, which lose the values of controls.
    private const string Start = "<template data-query-page hx-history=\"false\" hidden>";
    private const string End = "</template>";

    public void WriteTo(TextWriter writer, HtmlEncoder encoder) => writer.Write(ToString());

    public override string ToString()
    {
        var json = new TextBuffer(stackalloc char[1024]);
        var (page, address) = (view.Page, view.Address);
        json.Append(Start);
        Text(ref json, "{\"path\":", address.Path);
        if (!Paths.AreSame(page.Step.Location.Route, page.Step.Location.Path))
        {
            Text(ref json, ",\"route\":", page.Step.Location.Route);
        }

        if (PathValuesOf(page) is { } pathValues)
        {
            Text(ref json, ",\"pathValues\":", pathValues);
        }

        Text(ref json, ",\"build\":", page.Services.Build);
        Text(ref json, ",\"query\":", WithHandler(address));
        Text(ref json, ",\"valid\":", address.ValidQuery);
        Text(ref json, ",\"title\":", Html.TextOf(view.ViewData?["Title"]));
        json.Append(view.LayoutHasRoots ? ",\"whole\":true" : "");
        json.Append(page.Context.Request.IsRead ? "" : ",\"posted\":true");
        json.Append(view.IsOwnPartial ? ",\"own\":true" : "");
        json.Append(",\"keys\":[");
        foreach (var binding in page.Written)
        {
            var model = page.NameAmongModels(binding);
            foreach (var field in binding.Frame.Schema.Written)
            {
                foreach (var (key, texts) in binding.ControlTexts(field))
                {
                    Text(ref json, json.Written is [.., '['] ? "{\"name\":" : ",{\"name\":", key);
                    Texts(ref json, ",\"values\":", texts);
                    if (model is not null)
                    {
                        Text(ref json, ",\"model\":", model);
                    }

                    Traits(ref json, binding, field);
                    json.Append('}');
                }
            }
        }

        json.Append("]}" + End);
        return json.Finish();
    }

    /// <summary>What a named handler shows is not what the address without it shows, so the script must keep the name.</summary>
    private static string WithHandler(PageAddress address) => address.Page.Step.Location.ShownHandler is { } handler
        ? UrlEnding.Guard(QueryPairs.Read(address.Query).With(ReservedKeys.Handler, handler).ToQueryString())
        : address.Query;

    /// <summary>For the testing packages, which know no routes.</summary>
    private static string? PathValuesOf(PageState page)
    {
        string? all = null;
        foreach (var binding in page.Bindings)
        {
            if (binding.Read.Source.PathValues is ['?', .. var pairs])
            {
                all = all is null ? $"?{pairs}" : $"{all}&{pairs}";
            }
        }

        return all;
    }

    private static void Traits(ref TextBuffer json, BoundQuery binding, QueryField field)
    {
        var options = field.Options;
        var sendsFalse = field is { Shape: FieldShape.Single, Scalar.Kind: ValueKind.Boolean } && (!field.Scalar.HasEmpty || binding.UntickedText(field) == "false");
        json.Append(field.Shape == FieldShape.List ? ",\"list\":true" : "");
        json.Append(options.Debounce < 0 ? "" : string.Create(CultureInfo.InvariantCulture, $",\"debounce\":{options.Debounce}"));
        json.Append(options.Throttle < 0 ? "" : string.Create(CultureInfo.InvariantCulture, $",\"throttle\":{options.Throttle}"));
        json.Append(sendsFalse ? ",\"unticked\":\"false\"" : "");
        json.Append(options.ResetOnChange ? ",\"resets\":true" : "");
        json.Append(field.ResetOthers ? "" : ",\"aside\":true");
        if (options.ResetOn is not null)
        {
            Texts(ref json, ",\"resetOn\":", [.. LeadersOf(field).Select(binding.Frame.KeyOf)]);
        }

        // Only a response can take an issue's message away.
        if (options.Shallow && !binding.HasIssue(field))
        {
            Text(ref json, ",\"shallow\":", ElementIds.ShallowAttribute(binding.Frame.KeyOf(field)));
            Texts(ref json, ",\"fallback\":", field.ControlTextsIn(binding.Frame.Defaults));
            Text(ref json, ",\"separator\":", field.Separator?.ToString());
            Text(ref json, ",\"history\":", HistoryRule.NameOf(options.History));
        }
    }

    /// <summary>The fields that this one follows by name, those that they follow, and so on.</summary>
    private static List<QueryField> LeadersOf(QueryField field)
    {
        List<QueryField> chain = [field];
        for (var index = 0; index < chain.Count; index++)
        {
            chain.AddRange(chain[index].Options.ResetOn is null ? [] : chain[index].ResetBy.Except(chain).ToList());
        }

        return chain[1..];
    }

    private static void Texts(ref TextBuffer json, string before, IReadOnlyList<string> texts)
    {
        json.Append(before);
        json.Append('[');
        for (var index = 0; index < texts.Count; index++)
        {
            Text(ref json, index == 0 ? "" : ",", texts[index]);
        }

        json.Append(']');
    }

    // JSON's encoder escapes <, > and &, so its output is safe as HTML text.
    private static void Text(ref TextBuffer json, string before, string? text)
    {
        json.Append(before);
        if (text is null)
        {
            json.Append("null");
            return;
        }

        json.Append('"');
        json.Append(JavaScriptEncoder.Default.Encode(text));
        json.Append('"');
    }
}
