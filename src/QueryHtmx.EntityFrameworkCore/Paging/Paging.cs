namespace QueryHtmx;

internal enum PagingKind
{
    Counted,
    Uncounted,
    Cursor,
    More,
}

/// <summary>Which key says where in the list a page is, and how.</summary>
internal sealed record Paging<TQuery>(PagingKind Kind, QueryField Field, Func<TQuery, int> Size)
    where TQuery : class
{
    /// <summary>Leaves room for the one row too many.</summary>
    private const int MaxSize = int.MaxValue / 4;

    public Task<Slice<TItem>> LoadAsync<TRow, TItem>(PageSource<TRow, TItem> source, TQuery query)
    {
        var (place, size) = (Field.ValueIn(query), Math.Clamp(Size(query), 1, MaxSize));
        return Kind switch
        {
            PagingKind.Counted => Pages.CountedAsync(source, (int)place!, size),
            PagingKind.Uncounted => Pages.UncountedAsync(source, (int)place!, size),
            PagingKind.More => Pages.FirstAsync(source, Math.Clamp((int)place!, 1, MaxSize), size),
            _ => Pages.AtCursorAsync(source, (string?)place, size),
        };
    }
}
