using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>What a press of a button asks for.</summary>
internal sealed class Submission(IElement button)
{
    public const string Selector =
        ":is(button,input[type=submit],input[type=button],input[type=reset]):not([hidden],[hidden] *)";

    private static readonly string[] Verbs = ["get", "post", "put", "patch", "delete"];

    public IElement? Form { get; } = Controls.FormOf(button);

    public bool Resets => button.GetAttribute("type") == "reset";

    public bool Submits => Form is not null && button.GetAttribute("type") is null or "submit";

    public bool IsPost => "post".Equals(Own("method"), StringComparison.OrdinalIgnoreCase);

    public string? Action => Own("action") is { Length: > 0 } action ? action : null;

    /// <summary>Whether the script takes it for an edit of the state.</summary>
    public bool IsEdit => Submits && Form!.HasAttribute("data-query-form") && !button.Matches("[formaction],[formmethod]");

    /// <summary>The request that htmx makes for the button, or else for its form.</summary>
    public (HttpMethod Method, string Url)? HtmxRequest => RequestOf(button) ?? (Submits ? RequestOf(Form!) : null);

    public QueryPairs Data => button.GetAttribute("name") is { Length: > 0 } name
        ? new([.. Controls.DataOf(Form), new(name, button.GetAttribute("value") ?? "")])
        : Controls.DataOf(Form);

    public static string TextOf(IElement button) => button is IHtmlInputElement input ? input.Value : button.TextContent;

    /// <summary>The place of the one button that has this text or label.</summary>
    public static int Saying(string text, List<(string Text, string? Label)> buttons, string address)
    {
        var matches = buttons.Index().Where(button => button.Item.Text == text || button.Item.Label == text).ToList();
        var texts = string.Join(", ", buttons.Select(button => button.Text == "" ? button.Label : button.Text).OfType<string>().Distinct());
        return matches is [var only] ? only.Index : throw new InvalidOperationException(matches.Count == 0
            ? $"No button says \"{text}\" at {address}. The buttons are: {texts}."
            : $"Several buttons say \"{text}\" at {address}. Pass the button itself.");
    }

    private static (HttpMethod, string)? RequestOf(IElement element)
    {
        string? ValueOf(string name) => element.GetAttribute($"hx-{name}") ?? element.GetAttribute($"data-hx-{name}");

        if (ValueOf("action") is { } action)
        {
            return (HttpMethod.Parse(ValueOf("method") ?? element.GetAttribute("method") ?? "get"), action);
        }

        return Array.Find(Verbs, verb => ValueOf(verb) is not null) is { } found
            ? (HttpMethod.Parse(found), ValueOf(found)!)
            : null;
    }

    private string? Own(string attribute) => button.GetAttribute("form" + attribute) ?? Form?.GetAttribute(attribute);
}
