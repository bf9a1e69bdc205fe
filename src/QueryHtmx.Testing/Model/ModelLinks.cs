namespace QueryHtmx;

/// <summary>Finds, among a page's links, the one that a test means.</summary>
internal static class ModelLinks
{
    public const string Selector = "a[href]:not([hidden],[hidden] *)";
    public const string SortSelector = "a[data-query-orders]";

    /// <summary>A column has two orders, so a second click is the most that one can need.</summary>
    private const int MostSortClicks = 2;

    /// <summary>The place of the one link that has this text or label.</summary>
    public static int Saying(string text, IReadOnlyList<PageLink> links, string address)
    {
        var matches = links.Index().Where(link => link.Item.Text == text || link.Item.Label == text).ToList();
        if (matches.Count == 0)
        {
            var texts = string.Join(", ", links.Select(link => link.Text).Distinct());
            throw new InvalidOperationException($"No link says \"{text}\" at {address}. The links are: {texts}.");
        }

        return matches.DistinctBy(link => link.Item.Url.AbsoluteUri).Count() == 1
            ? matches[0].Index
            : throw new InvalidOperationException(
                $"Several links say \"{text}\" at {address}. Pass the link itself, or a property and its value.");
    }

    /// <summary>The place of the link that gives a key this value, and changes least besides.</summary>
    public static int Setting(ModelKey key, object? value, IReadOnlyList<PageLink> links, Uri address)
    {
        bool Sets(Uri url) => key.Field.IsInPath
            ? url.AbsolutePath != address.AbsolutePath && ModelPath.Holds(url.AbsolutePath, key.TextsOf(value))
            : url.AbsolutePath == address.AbsolutePath
                && QueryPairs.Read(url.Query).Get(ReservedKeys.Handler) is null
                && key.ChoicesAt(url.Query).Order().SequenceEqual(key.ChoicesFor(value).Order());

        var shown = key.Frame.Read(address.Query).Value;
        var matches = links.Index().Where(link => Sets(link.Item.Url))
            .OrderBy(link => key.Frame.Changes(shown, key.Frame.Read(link.Item.Url.Query).Value).Count())
            .ThenBy(link => link.Item.Url.AbsolutePath.Length);
        return matches.Select(link => (int?)link.Index).FirstOrDefault() ?? throw new InvalidOperationException(
            $"No link sets '{key.Name}' to '{string.Join(", ", key.TextsOf(value))}' at {address.PathAndQuery}.");
    }

    /// <summary>Clicks the column that has an order, until the address has that order.</summary>
    /// <param name="key">The key that holds the order.</param>
    /// <param name="order">One of its values or items.</param>
    /// <param name="adds">Whether other columns stay in the order.</param>
    /// <param name="address">Gives the present address.</param>
    /// <param name="columns">Gives the orders of each link that matches <see cref="SortSelector"/>.</param>
    /// <param name="click">Clicks the one at that place, and says whether the address shows the outcome.</param>
    public static async Task SortAsync(
        ModelKey key, object order, bool adds, Func<string> address, Func<Task<string[]>> columns, Func<int, Task<bool>> click)
    {
        var wanted = key.BoxFor(order);
        bool IsSorted() => adds ? key.ChoicesAt(address()).Contains(wanted) : key.ChoicesAt(address()).SequenceEqual([wanted]);

        for (var clicks = 0; !IsSorted(); clicks++)
        {
            var all = await columns().ConfigureAwait(false);
            var column = Array.FindIndex(all, orders => QueryPairs.Read(orders).GetAll(key.Name).Contains(wanted));
            if (column < 0 || clicks == MostSortClicks)
            {
                throw new InvalidOperationException(
                    $"No query-sort link leads to '{key.Name}={wanted}' at {address()}. For a select, use FillAsync.");
            }

            if (!await click(column).ConfigureAwait(false))
            {
                return;
            }
        }
    }
}

/// <summary>A link that a visitor could follow.</summary>
/// <param name="Url">Where it leads.</param>
/// <param name="Text">Its text, with white space collapsed.</param>
/// <param name="Label">Its <c>aria-label</c>.</param>
internal sealed record PageLink(Uri Url, string Text, string? Label);
