using System.Globalization;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>The ticked rows. As in wwwroot/controls/selection.ts, a tick outlasts its checkbox until the next load.</summary>
internal sealed class RowTicks(Tab tab)
{
    public const string Selector = $"[{Row}]";

    public const string MatchingSelector = $"[{Matching}]";

    private const string Matching = "data-query-select-matching";
    private const string Row = "data-query-select";
    private const string Count = "data-query-select-count";

    private static readonly string[] Marks = [Row, "data-query-select-all", Matching, Count];

    private readonly List<KeyValuePair<string, string>> _ticked = [];

    /// <summary>
    /// The stamp of the filters under which all matching rows were ticked. The ticks then stand for unticked rows.
    /// </summary>
    private readonly Dictionary<string, string> _allUnder = [];
    private IHtmlDocument? _document;

    private IEnumerable<IHtmlInputElement> Boxes => tab.Document.QuerySelectorAll<IHtmlInputElement>(Selector);

    private IEnumerable<IHtmlInputElement> MatchingBoxes =>
        tab.Document.QuerySelectorAll<IHtmlInputElement>(MatchingSelector);

    /// <summary>A page starts with what the server has ticked.</summary>
    private List<KeyValuePair<string, string>> Ticked
    {
        get
        {
            if (_document != tab.Document)
            {
                _document = tab.Document;
                _ticked.Clear();
                _allUnder.Clear();
                _ticked.AddRange(Boxes.Where(box => box.IsChecked).Select(PairOf));
            }

            return _ticked;
        }
    }

    public static InvalidOperationException Missing(string id, IEnumerable<string> shown, string address) =>
        new($"No row has the id '{id}' at {address}. The rows are: {string.Join(", ", shown)}.");

    public void Set(string id, bool isTicked, bool showsCount)
    {
        var box = Boxes.FirstOrDefault(box => box.Value == id && Controls.IsUsable(box))
            ?? throw Missing(id, Boxes.Select(box => box.Value), tab.Address);
        Ticked.Remove(PairOf(box));
        Ticked.AddRange(isTicked != _allUnder.ContainsKey(box.Name!) ? [PairOf(box)] : []);
        box.IsChecked = isTicked;
        if (showsCount)
        {
            Show();
        }
    }

    public static InvalidOperationException NoMatching(string address) =>
        new($"There is no query-select-matching box that can be ticked at {address}.");

    public void SetMatching(bool hasScript)
    {
        var box = MatchingBoxes.FirstOrDefault(Controls.IsUsable) ?? throw NoMatching(tab.Address);
        box.IsChecked = true;
        if (hasScript)
        {
            Drop(box.GetAttribute(Matching)!);
            _allUnder[box.GetAttribute(Matching)!] = box.Value.Split('.')[0];
            Show();
        }
    }

    /// <summary>A form's data, with the rows of other pages too.</summary>
    public QueryPairs Complete(QueryPairs data, IElement? form) => NamesIn(form).Aggregate(data, (pairs, name) =>
        pairs.With(name).With(_allUnder.ContainsKey(name) ? $"{name}.not" : name, new QueryPairs(Ticked).GetAll(name)));

    public void Clear(IElement? form)
    {
        NamesIn(form).ToList().ForEach(Drop);
        Show();
    }

    /// <summary>To be called before each update, and after it.</summary>
    public void Show()
    {
        var ticked = Ticked;
        _allUnder.Where(all => MatchingOf(all.Key)?[0] != all.Value).ToList().ForEach(all => Drop(all.Key));
        foreach (var box in MatchingBoxes)
        {
            box.IsChecked = _allUnder.ContainsKey(box.GetAttribute(Matching)!);
        }

        foreach (var box in Boxes)
        {
            box.IsChecked = ticked.Contains(PairOf(box)) != _allUnder.ContainsKey(box.Name!);
        }

        foreach (var element in tab.Document.QuerySelectorAll($"[{Count}]"))
        {
            var name = element.GetAttribute(Count)!;
            var ids = ticked.Count(tick => tick.Key == name);
            var count = _allUnder.ContainsKey(name)
                ? int.Parse(MatchingOf(name)![1], CultureInfo.InvariantCulture) - ids
                : ids;
            var format = count == 0 ? "" : element.GetAttribute("data-query-format")!;
            element.TextContent = format.Replace("{0}", count.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal);
        }
    }

    private void Drop(string name)
    {
        Ticked.RemoveAll(tick => tick.Key == name);
        _allUnder.Remove(name);
    }

    /// <summary>The stamp and the count that a selection's box for all matching rows holds.</summary>
    private string[]? MatchingOf(string name) =>
        MatchingBoxes.FirstOrDefault(box => box.GetAttribute(Matching) == name)?.Value.Split('.');

    private static KeyValuePair<string, string> PairOf(IHtmlInputElement box) => new(box.Name!, box.Value);

    private IEnumerable<string> NamesIn(IElement? form) => Marks
        .SelectMany(mark => tab.Document.QuerySelectorAll($"[{mark}]")
            .Where(part => form is not null && Controls.FormOf(part) == form)
            .Select(part => part.GetAttribute(mark)!))
        .Distinct();
}
