using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>Does to controls what a visitor could, and refuses what a visitor could not.</summary>
internal static class Controls
{
    public static bool IsTyped(IElement control) => control is IHtmlTextAreaElement or IHtmlInputElement { Type: not ("checkbox" or "radio") };

    /// <summary>What a control adds to its form's data.</summary>
    public static IEnumerable<string> ValuesOf(IElement control) => control switch
    {
        _ when control.Matches(":disabled") => [],
        IHtmlSelectElement select => select.Options.Where(option => option.IsSelected).Select(option => option.Value) is var chosen && (chosen.Any() || select.IsMultiple)
            ? chosen
            : select.Options.Take(1).Select(option => option.Value),
        IHtmlTextAreaElement area => [area.Value],
        IHtmlInputElement { Type: "checkbox" or "radio", IsChecked: false } or IHtmlInputElement { Type: "submit" or "button" or "reset" } => [],
        IHtmlInputElement input => [input.Value],
        _ => [],
    };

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
        if (texts.Except(select.Options.Select(option => option.Value)).FirstOrDefault() is { } absent)
        {
            throw Missing(controls, $"option \"{absent}\"");
        }

        foreach (var option in select.Options)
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

        boxes.FindAll(other => other.Type == "radio").ForEach(radio => radio.IsChecked = false);
        box.IsChecked = isTicked;
        return box;
    }

    public static IElement? FormOf(IElement control) => control.GetAttribute("form") is { } id ? control.Owner!.GetElementById(id) : control.Closest("form");

    private static InvalidOperationException Missing(List<IElement> controls, string what) => new($"'{controls[0].GetAttribute("name")}' has no {what}.");
}
