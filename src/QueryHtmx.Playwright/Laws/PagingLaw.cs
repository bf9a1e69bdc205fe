namespace QueryHtmx;

/// <summary>No row is on a page and on the next one too.</summary>
internal sealed class PagingLaw(IReadOnlyList<string> ignored) : ILaw
{
    private readonly HashSet<string> _sound = [];

    public async Task<string?> BreachAsync(Probe page)
    {
        var lists = await page.AskAsync<PagedList[]>("pagedLists", ignored);
        foreach (var list in lists.Where(list => list.Rows.Length > 0 && !_sound.Contains(list.Next)))
        {
            var next = await page.FreshAsync(list.Next, fresh => fresh.AskAsync<string[]>("rowsOf", list.Region, ignored));
            if (list.Rows.Intersect(next).FirstOrDefault(row => !IsFixed(row, list.Rows, next)) is { } row)
            {
                return $"The row \"{row}\" is on this page and on the next one, {list.Next}.\n"
                    + "Most likely the order has ties, which a database breaks differently for each page: end it in a "
                    + "unique column, such as the id. Otherwise check Skip and Take, or give the row's selector to Ignore.";
            }

            _sound.Add(list.Next);
        }

        return null;
    }

    /// <summary>A total or a pinned row has the same place on every page.</summary>
    private static bool IsFixed(string row, string[] one, string[] other)
    {
        var (first, second) = (Array.IndexOf(one, row), Array.IndexOf(other, row));
        return first == second || one.Length - first == other.Length - second;
    }

    private sealed record PagedList(string Next, string Region, string[] Rows);
}
