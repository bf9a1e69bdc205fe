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
            if (list.Rows.Intersect(next).FirstOrDefault() is { } row)
            {
                return $"The row \"{row}\" is on this page and on the next one, {list.Next}. So another row is on neither.\n"
                    + "The order has ties, which a database breaks differently for each page. "
                    + "End it in a unique column, such as the id.";
            }

            _sound.Add(list.Next);
        }

        return null;
    }

    private sealed record PagedList(string Next, string Region, string[] Rows);
}
