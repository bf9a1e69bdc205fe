using System.Globalization;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>The ticked rows. As in wwwroot/controls/selection.ts, a tick outlasts its checkbox until the next load.</summary>
internal sealed class RowTicks(Tab tab)
{
    public const string Selector = $"[{Row}]";

    private const string Row = "data-query-select";
    private const string Count = "data-query-select-count";

    private static readonly string[] Marks = [Row, "data-query-select-all", Count];

    private readonly List<KeyValuePair<string, string>> _ticked = [];
    private IHtmlDocument? _document;

    private IEnumerable<IHtmlInputElement> Boxes => tab.Document.QuerySelectorAll<IHtmlInputElement>(Selector);

    /// <summary>A page starts with what the server has ticked.</summary>
    private List<KeyValuePair<string, string>> Ticked
    {
        get
        {
            if (_document != tab.Document)
            {
                _document = tab.Document;
                _ticked.Clear();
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
        Ticked.AddRange(isTicked ? [PairOf(box)] : []);
        box.IsChecked = isTicked;
        if (showsCount)
        {
            Show();
        }
    }

    /// <summary>A form's data, with the rows of other pages too.</summary>
    public QueryPairs Complete(QueryPairs data, IElement? form) =>
        NamesIn(form).Aggregate(data, (pairs, name) => pairs.With(name, new QueryPairs(Ticked).GetAll(name)));

    public void Clear(IElement? form)
    {
        Ticked.RemoveAll(tick => NamesIn(form).Contains(tick.Key));
        Show();
    }

    /// <summary>To be called before each update, and after it.</summary>
    public void Show()
    {
        var ticked = Ticked;
        foreach (var box in Boxes)
        {
            box.IsChecked = ticked.Contains(PairOf(box));
        }

        foreach (var element in tab.Document.QuerySelectorAll($"[{Count}]"))
        {
            var count = ticked.Count(tick => tick.Key == element.GetAttribute(Count));
            var format = count == 0 ? "" : element.GetAttribute("data-query-format")!;
            element.TextContent = format.Replace("{0}", count.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal);
        }
    }

    private static KeyValuePair<string, string> PairOf(IHtmlInputElement box) => new(box.Name!, box.Value);

    private IEnumerable<string> NamesIn(IElement? form) => Marks
        .SelectMany(mark => tab.Document.QuerySelectorAll($"[{mark}]")
            .Where(part => form is not null && Controls.FormOf(part) == form)
            .Select(part => part.GetAttribute(mark)!))
        .Distinct();
}
