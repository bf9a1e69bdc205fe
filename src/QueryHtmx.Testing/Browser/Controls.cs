using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>Does to controls what a visitor could, and refuses what a visitor could not.</summary>
internal static partial class Controls
{
    /// <summary>Those that a visitor can change.</summary>
    public static IEnumerable<IElement> All(IHtmlDocument document) =>
        document.QuerySelectorAll("input[name]:not([type=hidden]),select[name],textarea[name]");

    public static bool IsOfModel(IElement control) =>
        control.HasAttribute("data-query-control") || FormOf(control)?.HasAttribute("data-query-form") == true;

    /// <summary>What a form sends, but for its buttons.</summary>
    public static QueryPairs DataOf(IElement? form) => new((form?.Owner!.QuerySelectorAll("[name]").AsEnumerable() ?? [])
        .Where(control => FormOf(control) == form)
        .SelectMany(SentBy, (control, value) => KeyValuePair.Create(control.GetAttribute("name")!, value)));

    /// <summary>Makes a control show a key's values. An option or box with an empty value stands for none.</summary>
    public static void Show(IElement control, string[] values)
    {
        bool IsChosen(string value) => value == "" ? values.Length == 0 : values.Contains(value);

        if (control is IHtmlSelectElement select)
        {
            select.Options.ToList().ForEach(option => option.IsSelected = IsChosen(option.Value));
        }
        else if (IsTyped(control))
        {
            Type([control], string.Join(',', values));
        }
        else if (control is IHtmlInputElement box)
        {
            box.IsChecked = IsChosen(box.Value);
        }
    }

    public static bool IsChoice(IElement control) => control is IHtmlSelectElement or IHtmlInputElement { Type: "radio" };

    public static bool IsTyped(IElement control) => control is IHtmlTextAreaElement or IHtmlInputElement { Type: not ("checkbox" or "radio") };

    /// <summary>A disabled fieldset disables all its controls but those in its first legend.</summary>
    public static bool IsUsable(IElement control) => !control.HasAttribute("disabled") && control.Ancestors<IElement>().All(outer =>
        !outer.Matches("fieldset[disabled],optgroup[disabled]")
        || outer.Children.FirstOrDefault(child => child.LocalName == "legend")?.Contains(control) == true);

    /// <summary>The values that a control shows.</summary>
    public static IEnumerable<string> ValuesOf(IElement control) => control switch
    {
        IHtmlSelectElement select => ChosenIn(select).Select(option => option.Value),
        IHtmlTextAreaElement area => [area.Value],
        IHtmlInputElement { Type: "checkbox" or "radio" } box => box.IsChecked ? [box.Value] : [],
        IHtmlInputElement { Type: "submit" or "button" or "reset" } => [],
        IHtmlInputElement { Type: "hidden" } hidden => [hidden.Value],
        IHtmlInputElement input => [string.Concat(input.Value.Split('\r', '\n'))],
        _ => [],
    };

    /// <summary>What a control adds to its form's data.</summary>
    public static IEnumerable<string> SentBy(IElement control)
    {
        var values = control is IHtmlSelectElement select
            ? ChosenIn(select).Where(IsUsable).Select(option => option.Value)
            : ValuesOf(control);
        return IsUsable(control) && !IsOutranked(control) ? values.Select(value => LineBreak().Replace(value, "\r\n")) : [];
    }

    public static IElement Type(List<IElement> controls, string text)
    {
        var control = controls.Find(IsTyped) ?? throw Missing(controls, "text box");
        (control as IHtmlInputElement)?.Value = text;
        (control as IHtmlTextAreaElement)?.Value = text;
        return control;
    }

    public static IElement Choose(List<IElement> controls, string[] texts)
    {
        if (controls.OfType<IHtmlSelectElement>().FirstOrDefault() is not { } select)
        {
            var text = texts.FirstOrDefault("");
            return Tick(controls, text, isTicked: true) ?? controls.First(radio => radio.GetAttribute("value") == text);
        }

        texts = texts.Length == 0 && !select.IsMultiple ? [""] : texts;
        var offered = select.Options.Where(option => IsUsable(option) || option.IsSelected).Select(option => option.Value);
        if (texts.Except(offered).FirstOrDefault() is { } absent)
        {
            throw Missing(controls, $"option \"{absent}\". Its values are: {string.Join(", ", offered)}");
        }

        foreach (var option in select.Options.Where(option => IsUsable(option) || !select.IsMultiple))
        {
            option.IsSelected = texts.Contains(option.Value);
        }

        return select;
    }

    /// <summary>Null where the box is so already.</summary>
    public static IElement? Tick(List<IElement> controls, string text, bool isTicked)
    {
        var boxes = controls.OfType<IHtmlInputElement>().Where(input => input.Type == "checkbox" || (input.Type == "radio" && isTicked)).ToList();
        var box = boxes.Find(box => box.Value == text) ?? throw Missing(controls, $"box with the value \"{text}\"");
        if (box.IsChecked == isTicked)
        {
            return null;
        }

        UntickOtherRadios(box);
        box.IsChecked = isTicked;
        return box;
    }

    public static void UntickOtherRadios(IElement control)
    {
        var radios = control is IHtmlInputElement { Type: "radio" } ? control.Owner!.QuerySelectorAll<IHtmlInputElement>("input[type=radio]") : [];
        foreach (var radio in radios.Where(radio => radio != control && radio.Name == control.GetAttribute("name")))
        {
            radio.IsChecked = false;
        }
    }

    public static IElement? FormOf(IElement control) => control.GetAttribute("form") is { } id ? control.Owner!.GetElementById(id) : control.Closest("form");

    private static IEnumerable<IHtmlOptionElement> ChosenIn(IHtmlSelectElement select)
    {
        var chosen = select.Options.Where(option => option.IsSelected).ToList();
        return chosen.Count > 0 || select.IsMultiple ? chosen : select.Options.Where(IsUsable).Take(1);
    }

    /// <summary>Of a form's radios with one name, a browser leaves only the last one checked.</summary>
    private static bool IsOutranked(IElement control) => control is IHtmlInputElement { Type: "radio" } radio
        && radio != control.Owner!.QuerySelectorAll<IHtmlInputElement>("input[type=radio]")
            .LastOrDefault(other => other.IsChecked && other.Name == radio.Name && FormOf(other) == FormOf(radio));

    [GeneratedRegex(@"\r\n?|\n")]
    private static partial Regex LineBreak();

    private static InvalidOperationException Missing(List<IElement> controls, string what) => new($"'{controls[0].GetAttribute("name")}' has no {what}.");
}
