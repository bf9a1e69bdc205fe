namespace QueryHtmx;

/// <summary>A key of a bound model, as tag helpers see it.</summary>
/// <param name="Binding">The model.</param>
/// <param name="Field">The model's field.</param>
/// <param name="Leaf">The same field, or the one within it where it is a group.</param>
/// <param name="Key">The whole key.</param>
internal sealed record FormField(BoundQuery Binding, QueryField Field, QueryField Leaf, string Key)
{
    public Scalar Scalar => Leaf.Scalar ?? throw new InvalidOperationException($"'{Field.Property.Name}' has several keys. Name one of its properties or entries instead.");

    public string Label => Translate(Leaf.Property.Label);

    public bool IsList => Leaf.Shape == FieldShape.List;

    /// <summary>Its items, or its rejected text.</summary>
    public IReadOnlyList<string> Texts => field ??= Binding.ControlTexts(Field).FirstOrDefault(found => found.Key == Key).Texts ?? [];

    public IEnumerable<QueryIssue> Issues => Binding.Issues.Where(issue => issue.Key == Key);

    public string Translate(string text) => Binding.Frame.Options.Translate(text);

    /// <summary>A value from a view, in the property's or its items' type.</summary>
    public object? Convert(object? value, string attribute) => Scalar.TryConvert(value, out var converted)
        ? converted
        : throw new InvalidOperationException($"{attribute} is '{value}', which is not a value of {Binding.Site.Name}.{Field.Property.Name}. Give it one of that property's type.");

    /// <summary>What a control sends for a value from a view.</summary>
    public string TextOf(object? value, string attribute) => Leaf.ControlText(Scalar.Write(Convert(value, attribute)));

    /// <summary>The value that a control's text stands for, or null.</summary>
    public object? ValueOf(string text) => Leaf.SplitText(text).Select(Scalar.Parse).FirstOrDefault();

    public bool IsSelected(string text) => text == "" ? Texts.Count == 0 : Texts.Contains(text);

    /// <summary>The author's options, or else every value that the type has. "No value" comes first, where it is one.</summary>
    public IEnumerable<(string Text, string Label, int? Count)> Options(IEnumerable<QueryChoice>? items, string? emptyLabel)
    {
        var options = items?.Select(item => (Text: TextOf(item.Value, "query-items"), Label: item.Label ?? LabelOf(Scalar.Write(Convert(item.Value, "query-items"))), item.Count)).ToList()
            ?? [.. Scalar.Choices.Select(choice => (Leaf.ControlText(choice.Text), Translate(choice.Label), (int?)null))];
        if (emptyLabel is not null && !IsList && Scalar.HasEmpty && !options.Exists(option => option.Text == ""))
        {
            options.Insert(0, ("", Translate(emptyLabel), null));
        }

        options.ForEach(option => Binding.ChoiceLabels[(Key, option.Text)] = option.Label);
        return options;
    }

    /// <summary>The label that a control further up gave the value, so that a chip for an id shows a name. Else its lookup's, or its display name.</summary>
    public string LabelOf(string text) => Binding.ChoiceLabels.GetValueOrDefault((Key, Leaf.ControlText(text)))
        ?? LookedUp(text)
        ?? (Scalar.Choices.FirstOrDefault(choice => choice.Text == text).Label is { } label ? Translate(label) : text);

    /// <summary>What to call "no value": among choices, that is one of them.</summary>
    public string EmptyLabel => Binding.ChoiceLabels.GetValueOrDefault((Key, ""))
        ?? Translate(!IsList && Leaf.Scalar?.Choices.Any() == true ? "Any" : "None");

    private string? LookedUp(string text) =>
        Binding.Lookups?.GetValueOrDefault(Leaf) is { } lookup && Scalar.Parse(text) is { } id ? lookup.LabelOf(id) : null;
}
