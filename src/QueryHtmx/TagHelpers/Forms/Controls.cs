using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Turns an element into a control for a key.</summary>
internal static partial class Controls
{
    /// <summary>Gives any control its name, its id and its link to the key's issue.</summary>
    public static void Attach(PageView view, TagHelperOutput control, FormField field, string? item = null)
    {
        if (field.Field.IsInPath)
        {
            throw new InvalidOperationException($"'{field.Field.Property.Name}' is InPath, which a form cannot set. Link to it with query-to, or make it a key of the query string.");
        }

        var form = FormRegistry.Of(view.Page.Context).Open;
        var id = view.Ids.Take(ElementIds.Control(field.Key, item), control.Attribute("id"), form);
        control.Forbid("name", "query-for");
        control.With("name", field.Key).With("id", id).WithFlag("data-query-control", field.Binding.IsWritten);
        if (field.Issues.Any())
        {
            var authors = control.Attribute("aria-describedby");
            var message = view.Ids.Refer(ElementIds.Message(field.Key), form);
            var summary = view.Ids.Refer(ElementIds.SummaryLine(field.Key), form);
            var described = Html.Later(() => new HtmlContentBuilder().Append($"{authors} {message() ?? summary()}".Trim()));
            control.With("aria-invalid", "true").Attributes.SetAttribute("aria-describedby", described);
        }

        // Else a browser brings back the edited value on Back, beside the earlier results.
        control.With("autocomplete", form is null ? "off" : null);
    }

    /// <summary>Tells a form about a finished control that names it from outside.</summary>
    public static void JoinForm(PageView view, TagHelperOutput control)
    {
        var forms = FormRegistry.Of(view.Page.Context);
        if (control.Attribute("form") is { } id && id != forms.Open)
        {
            forms.Join(id, Html.MarkupOf(control, HtmlEncoder.Default));
        }
    }

    /// <summary>A checkbox or radio for one value.</summary>
    public static void Box(PageView view, TagHelperOutput input, FormField field, string type, string text, bool isOneOfMany = true)
    {
        input.Forbid("checked", "query-for");
        Attach(view, input.With("type", type), field, isOneOfMany ? text : null);
        input.Attributes.SetAttribute("value", text);
        input.WithFlag("checked", field.IsSelected(text));
    }

    /// <summary>An input that holds a value as text, with the type and limits that the model gives it.</summary>
    public static void Entry(PageView view, TagHelperOutput input, FormField field)
    {
        input.Forbid("value", "query-for");
        var (text, kind) = (Text(view, input, field), field.Scalar.Kind);
        var type = input.Attribute("type") ?? (field.IsList ? "text" : TypeOf(kind));
        if (type is "month" or "week" && kind is ValueKind.Date or ValueKind.DateTime or ValueKind.Month or ValueKind.Week && type != TypeOf(kind))
        {
            throw new InvalidOperationException(
                $"An input of the type {type} cannot hold '{field.Field.Property.Name}'. "
                + $"Make that a DateOnly with [Query(Format = QueryFormat.{(type == "month" ? "Month" : "Week")})].");
        }

        text = kind == ValueKind.DateTime && type == "date" && text.Split('T') is [var date, "00:00:00"] ? date : text;

        // A browser empties a number or date control whose text it cannot read, and rejected text must stay.
        input.Attributes.SetAttribute("type", text == "" || CanHold(type, text) ? type : "text");
        input.With("value", text);
        if (input.Attribute("type") is "number" or "range" or "date" or "time" or "datetime-local" or "month" or "week")
        {
            input.With("min", field.Scalar.Range.Min).With("max", field.Scalar.Range.Max).With("step", kind switch { ValueKind.Integer => "1", ValueKind.Number => "any", _ => null });
        }
    }

    /// <summary>Attaches a control that is typed into, and returns its text.</summary>
    public static string Text(PageView view, TagHelperOutput control, FormField field)
    {
        Attach(view, control, field);
        var property = field.Leaf.Property;
        var prompt = property.Find<DisplayAttribute>()?.GetPrompt();
        control.With("placeholder", prompt is null ? null : field.Translate(prompt));
        if (!field.IsList)
        {
            control.With("maxlength", property.Find<StringLengthAttribute>()?.MaximumLength ?? property.Find<MaxLengthAttribute>()?.Length);
            return field.Texts is [var first, ..] ? first : "";
        }

        if (field.Leaf.Options is not ({ List: not QueryListStyle.Repeat } or { Separator: not '\0' }))
        {
            throw new InvalidOperationException(
                $"A text box cannot hold '{field.Field.Property.Name}', a list that repeats its key. Use type=\"checkbox\" with a value, a <select>, or [Query(List = QueryListStyle.Comma)].");
        }

        var pairs = field.Issues.Any() ? field.Binding.AddressPairs(field.Field) : field.Binding.Frame.PairsOf(field.Field, field.Binding.Model, evenIfDefault: true);
        return string.Join(field.Leaf.Options.Separator is not '\0' and var mark ? mark : ',', pairs.Where(pair => pair.Key == field.Key).Select(pair => pair.Value));
    }

    private static string TypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Integer or ValueKind.Number => "number",
        ValueKind.Date => "date",
        ValueKind.Month => "month",
        ValueKind.Week => "week",
        ValueKind.Time => "time",
        ValueKind.DateTime => "datetime-local",
        _ => "text",
    };

    private static bool CanHold(string type, string text) => type switch
    {
        "number" or "range" => Number().IsMatch(text) && double.IsFinite(double.Parse(text, CultureInfo.InvariantCulture)),
        "date" => DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out _),
        "month" => CanHold("date", text + "-01"),
        "week" => QueryCodecs.Week() is var weeks && weeks.Read(text) is { Reason: null } week && weeks.Write(week.Value) == text,
        "time" => Time().IsMatch(text),
        "datetime-local" => text.Split('T') is [var date, var time] && CanHold("date", date) && CanHold("time", time),
        _ => true,
    };

    [GeneratedRegex(@"\A-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"\A([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,3})?)?\z")]
    private static partial Regex Time();
}
