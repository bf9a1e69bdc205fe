namespace QueryHtmx;

/// <summary>What the controls on one key can send.</summary>
internal sealed class KeyControls
{
    /// <summary>The values of its checkboxes and radios.</summary>
    public HashSet<string> Boxes { get; } = [];

    /// <summary>Whether a control holds the key's whole value, as a text box or a select does.</summary>
    public bool IsWhole { get; set; }

    /// <summary>Whether its controls can be left sending nothing.</summary>
    public bool CanBeUnticked { get; set; }
}

/// <summary>The controls of each form on a page, including those that join one from outside by their <c>form</c> attribute.</summary>
internal sealed class FormRegistry
{
    private readonly Dictionary<string, Dictionary<string, KeyControls>> _byId = [];

    /// <summary>The controls of the form that is being rendered, by key.</summary>
    public Dictionary<string, KeyControls>? Open { get; set; }

    /// <summary>The select that is being rendered, and the values of its options so far.</summary>
    public (FormField Field, HashSet<string> Values)? Select { get; set; }

    public Dictionary<string, KeyControls> WithId(string id) => _byId.TryGetValue(id, out var controls) ? controls : _byId[id] = [];

    public KeyControls For(string key, string? formId)
    {
        var form = formId is null ? Open ?? [] : WithId(formId);
        return form.TryGetValue(key, out var controls) ? controls : form[key] = new();
    }
}
