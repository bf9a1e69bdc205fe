using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>
/// A key that changes with no request. This rewrites what wwwroot/page/shallow.ts does and no more, so whatever else
/// the server has rendered from the key is as stale as in a browser.
/// </summary>
internal sealed record ShallowChange(PageManifest.Key Key, string[] Values)
{
    private const string Elsewhere = "data-query-follows";

    /// <summary>What a query changes. Null if that includes a key that only the server can show.</summary>
    public static List<ShallowChange>? In(string query, PageManifest shown)
    {
        var shallow = shown.Keys.Where(key => key.Shallow is not null).ToList();
        QueryPairs DeepPairsOf(string text) =>
            Ordered(QueryPairs.Read(text).Where(pair => !shallow.Exists(key => key.Name == pair.Key)), NamesOf(shown));

        return DeepPairsOf(query).SequenceEqual(DeepPairsOf(shown.Query))
            ? [.. shallow.Select(key => new ShallowChange(key, ValuesIn(query, key))).Where(change => !change.Gives(change.Key.Values))]
            : null;
    }

    /// <summary>Makes the document show it, and returns what is then known of the page.</summary>
    public PageManifest Show(IHtmlDocument document, PageManifest shown)
    {
        foreach (var region in document.QuerySelectorAll("[data-query-region]"))
        {
            region.SetAttribute(Key.Shallow!, string.Join(' ', Values));
        }

        foreach (var link in document.QuerySelectorAll($"[data-query-link],[{Elsewhere}],a[href][data-query-carries]"))
        {
            Rewrite(link, shown);
        }

        foreach (var control in Controls.All(document).Where(Controls.IsOfModel))
        {
            if (control.GetAttribute("name") == Key.Name)
            {
                Controls.Show(control, Values);
            }
        }

        return shown with
        {
            Query = With(shown.Query, Key.Name, Key.Fallback!, NamesOf(shown)),
            Keys = Array.ConvertAll(shown.Keys, key => key.Name == Key.Name ? key with { Values = Values } : key),
        };
    }

    private static string[] NamesOf(PageManifest manifest) => Array.ConvertAll(manifest.Keys, key => key.Name);

    private static string[] WordsOf(IElement link, string attribute) =>
        link.GetAttribute(attribute)?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static string[] ValuesIn(string query, PageManifest.Key key)
    {
        var texts = QueryPairs.Read(query).GetAll(key.Name).Take(key.List ? int.MaxValue : 1).ToList();
        return texts.Count == 0
            ? key.Fallback!
            : [.. texts.SelectMany(text => text.Split(key.Separator ?? "", StringSplitOptions.RemoveEmptyEntries))];
    }

    private static QueryPairs Ordered(IEnumerable<KeyValuePair<string, string>> pairs, string[] order) =>
        new(pairs.OrderBy(pair => Array.IndexOf(order, pair.Key) is >= 0 and var rank ? rank : order.Length));

    private bool Gives(IEnumerable<string> values) => Values.SequenceEqual(values.Where(value => value != ""));

    private void Rewrite(IElement link, PageManifest shown)
    {
        var href = link.GetAttribute("href")!;
        var parts = UrlParts.Split(href);
        var (path, query, fragment) = (parts.Path.ToString(), $"?{parts.Query}", parts.Fragment.ToString());
        if (link.GetAttribute(Elsewhere) is { } rules)
        {
            link.SetAttribute("href", path + Followed(query, QueryPairs.Decode(rules)) + fragment);
        }
        else if (WordsOf(link, "data-query-sets").Contains(Key.Name))
        {
            MarkCurrent(link, Gives(ValuesIn(query, Key)));
        }
        else
        {
            link.SetAttribute("href", path + With(query, Key.Name, Key.Fallback!, NamesOf(shown)) + fragment);
        }
    }

    /// <summary>A link to another page lists that page's keys. One that follows this key has "this key=its default".</summary>
    private string Followed(string query, QueryPairs rules)
    {
        var order = rules.Select(rule => rule.Key).ToArray();
        foreach (var (name, rule) in rules)
        {
            var fallback = QueryPairs.Decode(rule.TrimStart('?')).GetAll(Key.Name);
            query = fallback.Count > 0 ? With(query, name, fallback, order) : query;
        }

        return query == "?" ? "" : query;
    }

    /// <summary>A query with these values under a name. The default is left out.</summary>
    private string With(string query, string name, IEnumerable<string> fallback, string[] order)
    {
        string[] spelled = Gives(fallback) ? []
            : Key.Separator is not null || Values.Length == 0 ? [string.Join(Key.Separator, Values)]
            : Values;
        return UrlEnding.Guard(Ordered(QueryPairs.Read(query).With(name, spelled), order).ToQueryString());
    }

    private static void MarkCurrent(IElement link, bool isCurrent)
    {
        if (!link.HasAttribute("data-query-current"))
        {
            return;
        }

        var classes = WordsOf(link, "data-query-current");
        link.RemoveAttribute("aria-current");
        link.ClassList.Remove(classes);
        if (isCurrent)
        {
            link.SetAttribute("aria-current", "true");
            link.ClassList.Add(classes);
        }
    }
}
