namespace QueryHtmx;

/// <summary>
/// What a visitor looks for among one facet's choices. Those that are chosen stay, so that they can be unticked.
/// </summary>
internal sealed class ChoiceSearch
{
    private readonly QueryField _key;
    private readonly ListRequest _request;

    /// <summary>Null where the text is past the limits, and so finds nothing.</summary>
    private readonly List<SearchTerm>? _terms;
    private int _matches;
    private int _room;

    private ChoiceSearch(QueryField key, string text, ListRequest request)
    {
        (_key, _request) = (key, request);
        _terms = text.Contains('\0', StringComparison.Ordinal) ? null : SearchTerm.Read(text);
    }

    public IReadOnlyList<SearchTerm> Terms => _terms ?? [];

    /// <summary>Null where nothing is looked for.</summary>
    public static ChoiceSearch? Of(Facet facet, ListRequest request)
    {
        var (key, text) = request.Sought.FirstOrDefault(sought => sought.Key.Property.Name == facet.Path);
        return key is not null && new ChoiceSearch(key, text, request) is { _terms: not [] } search ? search : null;
    }

    public FacetView Narrow(FacetView view)
    {
        _room = view.Top ?? int.MaxValue;
        var found = view.Shape == FacetShape.Attributes ? AmongAttributes(view.Choices) : AmongValues(view);
        return view with { Choices = found, Matches = _matches };
    }

    private List<QueryChoice> AmongValues(FacetView view)
    {
        var chosen = Values.In(_key.ValueIn(_request.Query))
            .Concat(Values.In(view.Except?.Key.ValueIn(_request.Query)));
        return Among(view.Choices, [.. chosen.Select(value => $"{value}")], heading: "");
    }

    /// <summary>A value is also found by its attribute's name.</summary>
    private List<QueryChoice> AmongAttributes(IReadOnlyList<QueryChoice> attributes)
    {
        var chosen = (IReadOnlyDictionary<string, IReadOnlyList<string>>?)_key.ValueIn(_request.Query);
        return
        [
            .. from attribute in attributes
               let name = (string)attribute.Value!
               let values = Among(attribute.Children, [.. chosen?.GetValueOrDefault(name) ?? []], name)
               where values.Count > 0
               select attribute with { Children = values },
        ];
    }

    /// <summary>A node is shown under the nodes above it.</summary>
    private List<QueryChoice> Among(
        IReadOnlyList<QueryChoice> choices, HashSet<string> chosen, string heading, int depth = 0)
    {
        List<QueryChoice> kept = [];
        foreach (var choice in depth < FacetView.MaxDepth ? choices : [])
        {
            var isMatch = _matches < _room && Holds($"{heading} {LabelOrder.TextOf(choice, _key)}");
            _matches += isMatch ? 1 : 0;

            var children = Among(choice.Children, chosen, heading, depth + 1);
            if (isMatch || children is [_, ..] || chosen.Contains($"{choice.Value}"))
            {
                kept.Add(choice with { Children = children });
            }
        }

        return kept;
    }

    private bool Holds(string text)
    {
        var folded = Folding.Second(text);
        return _terms?.TrueForAll(term => folded.Contains(term.Folded, StringComparison.Ordinal)) == true;
    }
}
