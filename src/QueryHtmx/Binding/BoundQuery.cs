namespace QueryHtmx;

/// <summary>One model in one request: what was read, and what the handler has made of it since.</summary>
internal sealed class BoundQuery(BindingSite site, QueryResult<object> read, object? handler = null)
{
    private object? _final;

    public BindingSite Site => site;

    /// <summary>The page model or the controller that binds it.</summary>
    public object? Handler => handler;

    public QueryResult<object> Read => read;

    public QueryFrame Frame { get; } = read.Source.Frame;

    public bool IsWritten => !site.Attribute.ReadOnly;

    /// <summary>The property's value now. A handler corrects the state by assigning it.</summary>
    public object Model => _final ?? (handler is null ? read.Value : site.Property?.GetValue(handler) ?? read.Value);

    /// <summary>The issues of the keys that the handler has left as they were read.</summary>
    public IReadOnlyList<QueryIssue> Issues => read.IsValid ? [] : [.. read.Issues.Where(issue => Frame.Find(issue.Key).Field?.IsSameIn(read.Value, Model) ?? true)];

    /// <summary>The labels that controls have given to values, by key and text.</summary>
    public Dictionary<(string Key, string Text), string> ChoiceLabels => field ??= [];

    /// <summary>The lookups that have run, by their keys' fields.</summary>
    public Dictionary<QueryField, IQueryLookup>? Lookups { get; init; }

    /// <summary>Writes the states that links lead to.</summary>
    public StepWriter Steps => ReferenceEquals(field?.From, Model) ? field! : field = new(Frame, Model);

    /// <summary>From here on the model is what the handler left.</summary>
    public void Settle() => _final = Model;

    /// <summary>The issues that a fresh load would find in the values that the handler changed.</summary>
    public List<QueryIssue> InvalidCorrections() => !IsWritten || ReferenceEquals(Model, read.Value)
        ? []
        : [.. Frame.Read(Frame.Write(Model), read.Source.PathValues).Issues.Where(issue => Frame.Find(issue.Key).Field?.IsSameIn(read.Value, Model) == false)];

    public bool HasIssue(QueryField field) => !read.IsValid && Issues.Select(issue => Frame.Find(issue.Key).Field).Contains(field);

    /// <summary>A field's pairs in the address. Rejected text stays, so that a reload shows the same page.</summary>
    public IEnumerable<KeyValuePair<string, string>> AddressPairs(QueryField field) => HasIssue(field) ? RejectedPairs(field) : Frame.PairsOf(field, Model);

    /// <summary>Whether another reading of the same model has another value for a field, or other rejected text.</summary>
    public bool Differs(BoundQuery other, QueryField field) => HasIssue(field) || other.HasIssue(field)
        ? !AddressPairs(field).SequenceEqual(other.AddressPairs(field))
        : !field.IsSameIn(Model, other.Model);

    /// <summary>The model as this page would read it from another query, without validators.</summary>
    public BoundQuery At(string? query) => new(site, Frame.Read(query, read.Source.PathValues));

    public void WriteAddress(ref QueryWriter writer)
    {
        if (read.IsValid)
        {
            Frame.Write(ref writer, Model);
        }
        else
        {
            new QueryPairs(Frame.Schema.Written.SelectMany(AddressPairs)).WriteTo(ref writer);
        }
    }

    /// <summary>What says "nothing is ticked" for a key, or null where leaving the key out says it.</summary>
    public string? UntickedText(QueryField field) => field.ItemsIn(Frame.Defaults) switch
    {
        [true] when field.Shape == FieldShape.Single => "false",
        [] or [false] => null,
        _ => "",
    };

    /// <summary>What controls show for a field, by key: its items or its rejected text, even where that is the default.</summary>
    public (string Key, IReadOnlyList<string> Texts)[] ControlTexts(QueryField field)
    {
        if (field.Scalar is not { } scalar)
        {
            var pairs = HasIssue(field) ? RejectedPairs(field) : Frame.PairsOf(field, Model, evenIfDefault: true);
            return [.. pairs.GroupBy(pair => pair.Key, pair => pair.Value, (key, texts) => (key, (IReadOnlyList<string>)[.. texts.Where(text => text != "")]))];
        }

        var texts = HasIssue(field) ? RejectedTexts(field, scalar) : field.TextsIn(Model);
        return [(Frame.KeyOf(field), field.Shape == FieldShape.List ? Array.ConvertAll(texts, field.ControlText) : texts)];
    }

    /// <summary>A list's valid items are spelled as their boxes are.</summary>
    private string[] RejectedTexts(QueryField field, Scalar scalar) =>
    [
        .. RejectedPairs(field).SelectMany(pair => field.SplitText(pair.Value)).Where(text => text != "")
            .Select(text => field.Shape == FieldShape.List && scalar.Parse(text) is { } valid ? scalar.Write(valid) : text),
    ];

    /// <summary>The values as they came, under today's spelling of the key.</summary>
    private IEnumerable<KeyValuePair<string, string>> RejectedPairs(QueryField field)
    {
        var key = Frame.KeyOf(field);
        var pairs = QueryPairs.Read(read.Source.Url).Select(pair => (Match: Frame.Find(pair.Key), pair.Value)).Where(pair => pair.Match.Field == field).ToList();
        pairs.RemoveAll(pairs.Exists(pair => !pair.Match.IsFormer) ? pair => pair.Match.IsFormer : _ => false);
        var keepsIndex = pairs.Exists(pair => pair.Match.Index > Frame.Options.Limits.MaxIndex);
        var kept = field.Shape switch
        {
            FieldShape.Single => pairs.Take(1),
            FieldShape.List => pairs.Where(pair => pair.Value != "").OrderBy(pair => unchecked((uint)pair.Match.Index)),
            _ => pairs.AsEnumerable(),
        };
        return kept.Select(pair => KeyValuePair.Create(pair.Match.Rest is { } rest && (keepsIndex || field.Shape == FieldShape.Group) ? $"{key}.{rest}" : key, pair.Value));
    }
}
