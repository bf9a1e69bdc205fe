namespace QueryHtmx;

/// <summary>What the usable controls of one name in a form can send.</summary>
internal sealed class KeyControls
{
    /// <summary>The values of its checkboxes, radios and options.</summary>
    public HashSet<string> Choices { get; } = [];

    /// <summary>What they send if the visitor leaves them alone.</summary>
    public List<string> Sent { get; } = [];

    /// <summary>Whether one holds the whole value as text.</summary>
    public bool HasText { get; set; }

    /// <summary>Whether one can be left sending nothing.</summary>
    public bool CanBeUnticked { get; set; }

    /// <summary>Whether two of them show the same thing, or one stands outside the form, so that order says nothing.</summary>
    public bool IsUnordered { get; set; }

    /// <summary>The text boxes, selects and radio groups, which each stand for a whole value.</summary>
    public int Wholes { get; set; }

    /// <summary>Null while there is no radio. Of a form's radios with one name, only the last checked one stays so.</summary>
    public List<string>? Radio { get; set; }

    public bool Offers(string value) => HasText || Choices.Contains(value);
}

/// <summary>
/// The controls of a form, read from its finished markup. Only that shows which ones a browser will submit: one may be
/// disabled, in a disabled fieldset or a template, written by hand, or removed by another tag helper.
/// </summary>
internal sealed class FormControls(string? formId)
{
    private readonly Dictionary<string, KeyControls> _byName = [];
    private readonly Stack<Fieldset> _fieldsets = [];
    private readonly List<Option> _options = [];
    private Tag? _select;
    private bool _isInDisabledGroup;
    private int _templates;

    public IReadOnlyDictionary<string, KeyControls> ByName => _byName;

    /// <summary>Reads the form's content, or a control that names the form from outside.</summary>
    public void Read(string markup, bool isOutside = false)
    {
        foreach (var tag in Tags.OfForm(markup))
        {
            if (tag.Name == "template")
            {
                _templates += tag.IsEnd ? -1 : 1;
            }
            else if (_templates == 0 && Read(tag) is { } controls)
            {
                controls.IsUnordered |= isOutside || controls.Wholes > 1 || (controls.Wholes > 0 && controls.CanBeUnticked);
            }
        }
    }

    private static void AddChoice(KeyControls controls, string value) =>
        controls.IsUnordered |= !controls.Choices.Add(value);

    private static void AddText(KeyControls controls, string text)
    {
        controls.HasText = true;
        controls.Wholes++;
        controls.Sent.Add(text);
    }

    /// <summary>Returns the controls that the tag has added to, if any.</summary>
    private KeyControls? Read(Tag tag)
    {
        switch (tag.Name, tag.IsEnd)
        {
            case ("input", false):
                return AddInput(tag);
            case ("textarea", _) when ControlsFor(tag) is { } controls:
                AddText(controls, tag.Text is ['\n', .. var rest] ? rest : tag.Text);
                return controls;
            case ("select", true) when _select is { } select:
                _select = null;
                return AddSelect(select);
            case ("select", false):
                (_select, _isInDisabledGroup) = (tag, false);
                _options.Clear();
                break;
            case ("optgroup", _):
                _isInDisabledGroup = tag.Has("disabled");
                break;
            case ("option", _):
                var value = tag["value"] ?? string.Join(' ', tag.Text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
                _options.Add(new(value, tag.Has("selected"), IsUsable: !_isInDisabledGroup && !tag.Has("disabled")));
                break;
            case ("fieldset", false):
                _fieldsets.Push(new(tag.Has("disabled")));
                break;
            case ("fieldset", true):
                _fieldsets.TryPop(out _);
                break;
            case ("legend", _) when _fieldsets.TryPeek(out var fieldset):
                fieldset.LegendTags++;
                break;
        }

        return null;
    }

    private KeyControls? AddInput(Tag input)
    {
        var type = input["type"]?.ToLowerInvariant() ?? "text";
        if (type == "radio" && input.Has("checked") && IsThisForms(input))
        {
            // Even a disabled one unchecks those before it.
            _byName.GetValueOrDefault(input["name"] ?? "")?.Radio?.Clear();
        }

        if (type is "submit" or "button" or "reset" or "image" or "file" || ControlsFor(input) is not { } controls)
        {
            return null;
        }

        var value = InputValue.Of(input, type);
        if (type == "checkbox")
        {
            controls.CanBeUnticked = true;
            AddChoice(controls, value);
            controls.Sent.AddRange(input.Has("checked") ? [value] : []);
        }
        else if (type == "radio")
        {
            controls.Wholes += controls.Radio is null ? 1 : 0;
            controls.Radio = input.Has("checked") ? [value] : controls.Radio ?? [];
            controls.Choices.Add(value);
        }
        else
        {
            AddText(controls, value);
        }

        return controls;
    }

    private KeyControls? AddSelect(Tag select)
    {
        if (ControlsFor(select) is not { } controls)
        {
            return null;
        }

        var (usable, chosen) = (_options.FindAll(option => option.IsUsable), _options.FindAll(option => option.IsSelected));
        if (select.Has("multiple"))
        {
            controls.CanBeUnticked = true;
            usable.ForEach(option => AddChoice(controls, option.Value));
        }
        else
        {
            controls.Wholes++;
            controls.Choices.UnionWith(usable.Select(option => option.Value));
            chosen = chosen.Count > 0 ? chosen[^1..] : [.. usable.Take(1)];
        }

        controls.Sent.AddRange(chosen.Where(option => option.IsUsable).Select(option => option.Value));
        return controls;
    }

    /// <summary>Null for a control that this form never sends.</summary>
    private KeyControls? ControlsFor(Tag control)
    {
        var isDisabled = control.Has("disabled") || _fieldsets.Any(fieldset => fieldset.DisablesHere);
        if (isDisabled || !IsThisForms(control) || control["name"] is not { Length: > 0 } name)
        {
            return null;
        }

        return _byName.TryGetValue(name, out var controls) ? controls : _byName[name] = new();
    }

    private bool IsThisForms(Tag control) => control["form"] is not { } owner || owner == formId;

    private sealed record Option(string Value, bool IsSelected, bool IsUsable);

    private sealed class Fieldset(bool isDisabled)
    {
        /// <summary>The start and end tags of its legends so far.</summary>
        public int LegendTags { get; set; }

        /// <summary>A disabled fieldset spares the controls in its first legend.</summary>
        public bool DisablesHere => isDisabled && LegendTags != 1;
    }
}
