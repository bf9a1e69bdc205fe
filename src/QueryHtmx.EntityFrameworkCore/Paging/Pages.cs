using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx;

/// <summary>All that a page of rows is loaded from.</summary>
/// <param name="Rows">The matching rows, in no order.</param>
/// <param name="Order">Their order.</param>
/// <param name="Select">What is read of each.</param>
/// <param name="CountAsync">Gives their number, which costs a query unless a facet's has given it.</param>
/// <param name="Aborted">Cancels the queries.</param>
internal sealed record PageSource<TRow, TItem>(
    IQueryable<TRow> Rows, Ordering<TRow> Order, Expression<Func<TRow, TItem>> Select, Func<Task<int>> CountAsync, CancellationToken Aborted)
{
    public Task<List<TItem>> TakeAsync(int skip, int take) => Order.Apply(Rows).Skip(skip).Take(take).Select(Select).ToListAsync(Aborted);
}

/// <summary>Some rows, with the paging key's value for them and for their neighbours. Null means that there is no such neighbour.</summary>
internal sealed record Slice<TItem>(List<TItem> Items, object Current, object? Previous, object? Next, int? Total = null, int? PageCount = null);

/// <summary>The ways to cut a list into pages.</summary>
internal static class Pages
{
    public static async Task<Slice<TItem>> CountedAsync<TRow, TItem>(PageSource<TRow, TItem> source, int number, int size)
    {
        var total = await source.CountAsync();
        var last = Math.Max(1, (int)((total + (long)size - 1) / size));
        var page = Math.Clamp(number, 1, last);
        var items = total == 0 ? [] : await source.TakeAsync((page - 1) * size, size);
        return new(items, page, page > 1 ? page - 1 : null, page < last ? page + 1 : null, total, last);
    }

    /// <summary>One row too many tells whether there is a next page. Only a page past the end costs a count.</summary>
    public static async Task<Slice<TItem>> UncountedAsync<TRow, TItem>(PageSource<TRow, TItem> source, int number, int size)
    {
        var page = Math.Clamp(number, 1, int.MaxValue / size);
        var items = await source.TakeAsync((page - 1) * size, size + 1);
        if (items.Count == 0 && page > 1)
        {
            return await CountedAsync(source, page, size) with { Total = null, PageCount = null };
        }

        return new([.. items.Take(size)], page, page > 1 ? page - 1 : null, items.Count > size ? page + 1 : null);
    }

    public static async Task<Slice<TItem>> FirstAsync<TRow, TItem>(PageSource<TRow, TItem> source, int count, int step)
    {
        var items = await source.TakeAsync(0, count + 1);
        return new([.. items.Take(count)], count, null, items.Count > count ? count + step : null);
    }

    /// <summary>The first page has the empty text for its cursor.</summary>
    public static async Task<Slice<TItem>> AtCursorAsync<TRow, TItem>(PageSource<TRow, TItem> source, string? text, int size)
    {
        var order = source.Order;
        var cursor = string.IsNullOrEmpty(text) ? null : Cursor.Read(text, order.Columns);
        var isBackward = cursor?.IsBackward == true;
        var found = await PlacedAsync(source, cursor is null ? source.Rows : order.Beyond(source.Rows, cursor.Place, isBackward), isBackward, size + 1);
        if (isBackward && found.Count <= size)
        {
            // It has reached the start, where a full first page looks better than the rest of one.
            return await AtCursorAsync(source, null, size);
        }

        var hasNext = isBackward || found.Count > size;
        var hasPrevious = cursor is not null;
        if (found.Count == 0 && cursor is not null)
        {
            // All that came after it is gone, so it shows the end.
            (found, isBackward) = (await PlacedAsync(source, source.Rows, isBackward: true, size + 1), true);
            hasPrevious = found.Count > size;
        }

        var page = (isBackward ? found.Take(size).Reverse() : found.Take(size)).ToList();
        return new(
            page.ConvertAll(row => row.First),
            cursor is null ? "" : text!,
            hasPrevious ? new Cursor(IsBackward: true, page[0].Second).Write(order.Columns) : null,
            hasNext ? new Cursor(IsBackward: false, page[^1].Second).Write(order.Columns) : null);
    }

    /// <summary>Rows with their values in the order's columns.</summary>
    private static Task<List<Pair<TItem, object?[]>>> PlacedAsync<TRow, TItem>(PageSource<TRow, TItem> source, IQueryable<TRow> rows, bool isBackward, int take)
    {
        var row = Ordering<TRow>.Row;
        var place = Expression.NewArrayInit(typeof(object), source.Order.Columns.Select(column => Expression.Convert(column.Value, typeof(object))));
        var item = source.Select.At(row);
        var placed = Pair.Of(item.Type == typeof(TItem) ? item : Expression.Convert(item, typeof(TItem)), place);
        return source.Order.Apply(rows, isBackward).Take(take)
            .Select(Expression.Lambda<Func<TRow, Pair<TItem, object?[]>>>(placed, row)).ToListAsync(source.Aborted);
    }
}
