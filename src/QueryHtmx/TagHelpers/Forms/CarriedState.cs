using Microsoft.AspNetCore.Html;
using Pair = System.Collections.Generic.KeyValuePair<string, string>;

namespace QueryHtmx;

/// <summary>
/// The hidden inputs with which a form without script sends the state that its controls do not.
/// <see cref="RequestedQuery"/> reads them.
/// </summary>
internal sealed class CarriedState(PageAddress address, IReadOnlyDictionary<string, KeyControls> controls)
{
    private readonly HtmlContentBuilder _inputs = new();

    /// <summary>What the form sends if it is left alone.</summary>
    private readonly List<Pair> _sent =
    [
        .. from own in controls
           from text in own.Value.Sent.Concat(own.Value.Radio ?? [])
           select new Pair(own.Key, InputValue.AsSent(text)),
    ];

    public IHtmlContent Build()
    {
        var bindings = address.Page.Written;
        foreach (var binding in bindings)
        {
            foreach (var field in binding.Frame.Schema.Written)
            {
                Carry(binding, field);
            }
        }

        var shown = new QueryPairs(bindings.SelectMany(Unreliable));

        // Even empty, it makes the server redirect to the tidy address, whatever the controls' order and whatever it rejects.
        var needsFrom = shown.Count > 0 || bindings.Exists(MayReset);
        Add(ReservedKeys.From, needsFrom ? "?" + address.Query.TrimStart('?') : "");
        if (shown.Count > 0)
        {
            Add(ReservedKeys.Shown, shown.ToQueryString()[1..]);
        }

        return _inputs.AppendHtml(Foreign());
    }

    /// <summary>Whether the server must see where the form started, to tell if a key is to be reset.</summary>
    private bool MayReset(BoundQuery binding)
    {
        var edited = controls.Keys.Select(key => binding.Frame.Find(key).Field).OfType<QueryField>().ToHashSet();
        bool IsSent(QueryField field) => edited.Contains(field) || binding.AddressPairs(field).Any();

        return binding.Frame.Schema.Written.Any(field => field.ResetBy.Any(edited.Contains) && IsSent(field));
    }

    private void Carry(BoundQuery binding, QueryField field)
    {
        var key = binding.Frame.KeyOf(field);
        if (field.Shape != FieldShape.Group && controls.TryGetValue(key, out var own))
        {
            CarryBeside(own, binding, field);
        }
        else if (field is { Options.Shallow: true, Shape: FieldShape.Single })
        {
            // As a control, so that the script keeps it in step.
            Add(key, binding.ControlTexts(field).Single().Texts is [var only] ? only : "", "data-query-control");
        }
        else
        {
            foreach (var (name, text) in binding.AddressPairs(field))
            {
                if (controls.GetValueOrDefault(name)?.Offers(text) != true)
                {
                    Add(name, text);
                }
            }
        }
    }

    private void CarryBeside(KeyControls own, BoundQuery binding, QueryField field)
    {
        var (key, texts) = binding.ControlTexts(field).Single();

        // A lone checkbox shows both values of a bool. Else a value that has no box or option must not be lost.
        var isSwitch = field is { Shape: FieldShape.Single, Scalar.Kind: ValueKind.Boolean }
            && own is { Wholes: 0, Choices.Count: 1 };
        foreach (var text in texts.Where(text => !isSwitch && !own.Offers(text)))
        {
            Add(key, text);
        }

        if (own.CanBeUnticked && binding.UntickedText(field) is { } unticked)
        {
            Add(key, unticked);
        }
    }

    /// <summary>
    /// The pairs that the form sends for those keys where they would change the state, or hide a change. A text box drops
    /// line breaks, a slider rounds, and of two boxes for one key the first would always win.
    /// </summary>
    private List<Pair> Unreliable(BoundQuery binding)
    {
        var sent = new QueryPairs(_sent);
        var untouched = binding.At(sent.ToQueryString());
        var keys = controls.Keys.Union(sent.Select(pair => pair.Key)).Where(binding.Frame.Owns);
        var pairs = new List<Pair>();
        foreach (var key in keys)
        {
            var field = binding.Frame.Find(key).Field!;
            if (controls.GetValueOrDefault(key)?.IsUnordered != true && !binding.Differs(untouched, field))
            {
                continue;
            }

            // A key needs a value to be named at all.
            var texts = sent.GetAll(key);
            if (texts.Count == 0)
            {
                Add(key, "");
                texts = [""];
            }

            // In the state's order, which an edit of a list then keeps.
            var order = binding.ControlTexts(field).SelectMany(shown => shown.Texts).ToList();
            pairs.AddRange(texts.OrderBy(text => (uint)order.IndexOf(text)).Select(text => new Pair(key, text)));
        }

        return pairs;
    }

    /// <summary>Marked, so that the script does not take it for a widget's hidden input.</summary>
    private void Add(string key, string text, string marker = "data-query-carried")
    {
        _inputs.AppendHtml(Html.Hidden(key, text).WithFlag(marker));
        _sent.Add(new(key, InputValue.AsSent(text)));
    }

    /// <summary>
    /// An input hides the form's property of its name, such as <c>action</c> or <c>getAttribute</c>, and foreign keys are
    /// anybody's text. The script takes them from the address, so they become elements only where no script runs.
    /// </summary>
    private IHtmlContent Foreign()
    {
        // htmx parses its responses with scripting off, which would bring them to life.
        var isLeftToBrowser = address.Page.Step.Location.IsErrorPage;
        if (address.ForeignQuery == "" || (address.Page.Context.Request.IsFromHtmx && !isLeftToBrowser))
        {
            return HtmlString.Empty;
        }

        bool HasControl(Pair pair) => controls.GetValueOrDefault(pair.Key) is { } own
            && (own.Wholes > 0 || own.Choices.Contains(pair.Value));

        var pairs = QueryPairs.Read(address.ForeignQuery).Where(pair => !HasControl(pair));
        var inputs = new HtmlContentBuilder([.. pairs.Select(pair => Html.Hidden(pair.Key, pair.Value))]);
        return isLeftToBrowser ? inputs : Html.Element("noscript").Containing(inputs);
    }
}
