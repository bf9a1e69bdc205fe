namespace QueryHtmx;

/// <summary>What a visitor looks for among one facet's choices. Those that are chosen stay, so that they can be unticked.</summary>
internal sealed class ChoiceSearch
{
    private readonly QueryField _key;
    private readonly ListRequest _request;
    private readonly List<SearchTerm>? _terms;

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
        var chosen = TextsOfChosen(view);
        var matches = 0;
        bool IsMatch(string path) => _terms?.TrueForAll(term => path.Contains(term.Folded, StringComparison.Ordinal)) == true;

        // A value is also found by its attribute's name, and a node is shown under the nodes above it.
        List<QueryChoice> Among(IEnumerable<QueryChoice> choices, string attribute, int depth)
        {
            List<QueryChoice> kept = [];
            foreach (var choice in depth < FacetView.MaxDepth ? choices : [])
            {
                var (text, isAttribute) = (LabelOrder.TextOf(choice, _key), view.Shape == FacetShape.Attributes && depth == 0);
                var isMatch = !isAttribute && matches < (view.Top ?? int.MaxValue) && IsMatch(Folding.Second($"{attribute} {text}"));
                matches += isMatch ? 1 : 0;

                var children = Among(choice.Children, isAttribute ? text : "", depth + 1);
                if (isMatch || children is [_, ..] || chosen.Contains($"{attribute}={choice.Value}"))
                {
                    kept.Add(choice with { Children = children });
                }
            }

            return kept;
        }

        var found = Among(view.Choices, "", depth: 0);
        return view with { Choices = found, Matches = matches };
    }

    private HashSet<string> TextsOfChosen(FacetView view)
    {
        if (_key.ValueIn(_request.Query) is IReadOnlyDictionary<string, IReadOnlyList<string>> attributes)
        {
            return [.. attributes.SelectMany(entry => entry.Value, (entry, value) => $"{entry.Key}={value}")];
        }

        var values = Values.In(_key.ValueIn(_request.Query)).Concat(Values.In(view.Except?.Key.ValueIn(_request.Query)));
        return [.. values.Select(value => $"={value}")];
    }
}
