using System.Globalization;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// Some rows, with the paging key's value for them and for their neighbours. Null means that there is no such
/// neighbour.
/// </summary>
internal sealed record Slice<TItem>(
    List<TItem> Items, object Current, object? Previous, object? Next, int? Total = null, int? PageCount = null)
{
    /// <summary>Why it has no rows, where the store cannot get to them.</summary>
    public string? Refusal { get; init; }
}

/// <summary>
/// The ways to cut a list into pages. Each reads one row too many, which tells whether there is a next page.
/// </summary>
/// <param name="plan">What the state asks for.</param>
/// <param name="store">Where the rows are.</param>
/// <param name="select">What is read of each.</param>
/// <param name="knownTotal">The number of rows, if a facet has given it.</param>
internal sealed class Pages<TRow, TItem>(
    ListPlan plan, IListStore<TRow> store, Expression<Func<TRow, TItem>> select, int? knownTotal)
{
    /// <summary>Leaves room for the one row too many.</summary>
    private const int MaxSize = int.MaxValue / 4;

    private const string TooDeep = "It is too far from both ends of the list. Narrow the list with a filter.";

    private readonly Paging _paging = plan.Definition.Paging!;
    private readonly RowQuestion _rows = new(plan.Conditions, plan.Order);
    private readonly int _size = Math.Clamp(plan.Definition.Paging!.Size(plan.Request.Query), 1, MaxSize);

    /// <summary>What the key holds on the first page: 1, or 0 where its format counts from one for it.</summary>
    private int FirstPage =>
        int.TryParse(_paging.Field.Scalar?.Write(1), CultureInfo.InvariantCulture, out var written) ? 2 - written : 1;

    private int Number => (int)_paging.Field.ValueIn(plan.Request.Query)!;

    /// <summary>How many pages come before the one that is asked for.</summary>
    private int AskedIndex => (int)Math.Clamp((long)Number - FirstPage, 0, (int.MaxValue / _size) - 2);

    /// <summary>Null where the rows show that a cached count is out of date.</summary>
    public async Task<Slice<TItem>?> LoadAsync() => _paging.Kind switch
    {
        PagingKind.Counted => await CountedAsync(),
        PagingKind.Uncounted => await UncountedAsync(),
        PagingKind.More => await FromStartAsync(),
        _ => await AtCursorAsync(plan.Cursor),
    };

    private async Task<Slice<TItem>?> CountedAsync()
    {
        var total = knownTotal ?? await store.CountAsync(plan.Conditions);
        var pageCount = Math.Max(1, (int)((total + (long)_size - 1) / _size));
        var index = Math.Min(AskedIndex, pageCount - 1);
        var isTooDeep = Math.Min(index * _size, total - ((index + 1) * _size)) > store.MaxSkipped;
        var items = isTooDeep || (total == 0 && !store.HasUsedCache) ? [] : await PageAsync(index);
        if (store.HasUsedCache && items.Count != Math.Min(total - (index * _size), _size + 1))
        {
            return null;
        }

        return Numbered(items, index, hasNext: index < pageCount - 1) with
        {
            Total = total,
            PageCount = pageCount,
            Refusal = isTooDeep ? TooDeep : null,
        };
    }

    /// <summary>Only a page past the end costs a count.</summary>
    private async Task<Slice<TItem>?> UncountedAsync()
    {
        var items = AskedIndex * _size > store.MaxSkipped ? [] : await PageAsync(AskedIndex);
        if (items.Count > 0 || AskedIndex == 0)
        {
            return Numbered(items, AskedIndex, hasNext: items.Count > _size);
        }

        return await CountedAsync() is { } last ? last with { Total = null, PageCount = null } : null;
    }

    private Task<List<TItem>> PageAsync(int index) =>
        store.ReadAsync(_rows with { Skip = index * _size, Take = _size + 1 }, select);

    private Slice<TItem> Numbered(List<TItem> items, int index, bool hasNext)
    {
        var page = FirstPage + index;
        return new([.. items.Take(_size)], page, index > 0 ? page - 1 : null, hasNext ? page + 1 : null);
    }

    private async Task<Slice<TItem>> FromStartAsync()
    {
        var count = Math.Clamp(Number, 1, MaxSize);
        var items = await store.ReadAsync(_rows with { Take = count + 1 }, select);
        return new([.. items.Take(count)], count, null, items.Count > count ? count + _size : null);
    }

    /// <summary>The first page has the empty text for its cursor.</summary>
    private async Task<Slice<TItem>> AtCursorAsync(Cursor? cursor)
    {
        var question = _rows with { Beyond = cursor?.Place, IsBackward = cursor?.IsBackward == true, Take = _size + 1 };
        var found = await store.ReadPlacedAsync(question, select);
        if (question.IsBackward && found.Count <= _size)
        {
            // It has reached the start, where a full first page looks better than the rest of one.
            return await AtCursorAsync(null);
        }

        var hasNext = question.IsBackward || found.Count > _size;
        var hasPrevious = cursor is not null;
        if (found.Count == 0 && cursor is not null)
        {
            // All that came after it is gone, so it shows the end.
            question = question with { Beyond = null, IsBackward = true };
            found = await store.ReadPlacedAsync(question, select);
            hasPrevious = found.Count > _size;
        }

        var page = (question.IsBackward ? found.Take(_size).Reverse() : found.Take(_size)).ToList();
        return new(
            page.ConvertAll(row => row.Item),
            cursor is null ? "" : _paging.Field.ValueIn(plan.Request.Query)!,
            hasPrevious ? new Cursor(IsBackward: true, page[0].Place).Write(plan.Order) : null,
            hasNext ? new Cursor(IsBackward: false, page[^1].Place).Write(plan.Order) : null);
    }
}
