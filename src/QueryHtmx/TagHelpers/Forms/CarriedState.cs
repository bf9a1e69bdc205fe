using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>The hidden inputs with which a form without script sends the state that it has no control for.</summary>
internal static class CarriedState
{
    /// <summary>Marked, so that the script does not take it for a widget's hidden input.</summary>
    public static TagHelperOutput Carried(string key, string text) => Html.Hidden(key, text).WithFlag("data-query-carried");

    public static IHtmlContent For(PageState page, Dictionary<string, KeyControls> controls)
    {
        var content = new HtmlContentBuilder();
        var needsFrom = false;
        foreach (var binding in page.Bindings.Where(binding => binding.IsWritten))
        {
            var edited = controls.Keys.Select(key => binding.Frame.Find(key).Field).OfType<QueryField>().Distinct().ToList();
            bool IsResetByEdit(QueryField field) => field.Options.ResetOnChange && edited.Exists(other => other != field && other.ResetOthers);

            // Leaving a key out resets it. One that has a control is sent anyway, so the server must see where the form started.
            needsFrom |= edited.Exists(IsResetByEdit);
            foreach (var field in binding.Frame.Schema.Written.Where(field => edited.Contains(field) || !IsResetByEdit(field)))
            {
                foreach (var input in InputsFor(binding, field, controls))
                {
                    content.AppendHtml(input);
                }
            }
        }

        // Even empty, it makes the server redirect to the tidy address, whatever the order of the controls and whatever it rejects.
        content.AppendHtml(Carried(ReservedKeys.From, needsFrom ? "?" + page.Address.ValidQuery.TrimStart('?') : ""));
        return content.AppendHtml(Foreign(page));
    }

    /// <summary>
    /// An input hides the form's property of its name, such as <c>action</c> or <c>getAttribute</c>, and foreign keys are
    /// anybody's text. The script takes them from the address, so they become elements only where no script runs.
    /// </summary>
    private static IHtmlContent Foreign(PageState page)
    {
        // htmx parses its responses with scripting off, which would bring them to life.
        var headers = page.Context.Request.Headers;
        return page.Address.ForeignQuery == "" || page.Step.Kind != StepKind.Load || headers.ContainsKey("HX-Request") || headers.ContainsKey("HX-History-Restore-Request")
            ? HtmlString.Empty
            : Html.Element("noscript").Containing([.. QueryPairs.Read(page.Address.ForeignQuery).Select(pair => Html.Hidden(pair.Key, pair.Value))]);
    }

    private static IEnumerable<TagHelperOutput> InputsFor(BoundQuery binding, QueryField field, Dictionary<string, KeyControls> controls)
    {
        var key = binding.Frame.KeyOf(field);
        if (field.Shape == FieldShape.Group || !controls.TryGetValue(key, out var own))
        {
            // As a control, so that the script keeps it in step.
            return field.Options.Shallow
                ? [Html.Hidden(key, binding.ControlTexts(field).Single().Texts is [var text] ? text : "").WithFlag("data-query-control")]
                : binding.AddressPairs(field).Where(pair => controls.GetValueOrDefault(pair.Key) is not { } set || (!set.IsWhole && !set.Boxes.Contains(pair.Value))).Select(pair => Carried(pair.Key, pair.Value));
        }

        // A lone checkbox shows both values of a bool. Else a value that has no box must not be lost.
        var isLoneCheckbox = field.Shape == FieldShape.Single && field.Scalar!.Kind == ValueKind.Boolean && own.Boxes.Count == 1;
        var unboxed = own.IsWhole || isLoneCheckbox ? [] : binding.ControlTexts(field).Single().Texts.Where(text => !own.Boxes.Contains(text));
        var unticked = own.CanBeUnticked && FormField.UntickedText(binding, field) is { } empty ? [empty] : Array.Empty<string>();
        return unboxed.Concat(unticked).Select(text => Carried(key, text));
    }
}
