using System.Linq.Expressions;

namespace QueryHtmx;

// The order and the pages.
public sealed partial class QueryList<TQuery, TRow>
{
    /// <summary>Orders by an enum key. Each of its members needs an order.</summary>
    public QueryList<TQuery, TRow> Sort<TSort>(Func<TQuery, TSort> key, params (TSort Value, Func<QueryOrder<TRow>, QueryOrder<TRow>> By)[] orders)
        where TSort : struct, Enum => Sort(query => new[] { key(query) }, orders);

    /// <summary>Orders by a list of an enum's members, one after the other. Each of its members needs an order.</summary>
    public QueryList<TQuery, TRow> Sort<TSort>(Func<TQuery, IEnumerable<TSort>> key, params (TSort Value, Func<QueryOrder<TRow>, QueryOrder<TRow>> By)[] orders)
        where TSort : struct, Enum
    {
        var columns = orders.ToDictionary(order => order.Value, order => order.By(new([])).Columns);
        if (Enum.GetValues<TSort>().Except(columns.Keys).ToList() is [var missing, ..])
        {
            var name = $"{typeof(TSort).Name}.{missing}";
            throw new ArgumentException($"{name} has no order. Add ({name}, by => by.Ascending(row => ...)).", nameof(orders));
        }

        return WithSort(
            query => key((TQuery)query).SelectMany(value => columns[value]), columns.Values.SelectMany(order => order));
    }

    /// <summary>Orders by columns that the visitor does not choose, after any that an earlier call names.</summary>
    public QueryList<TQuery, TRow> Sort(Func<QueryOrder<TRow>, QueryOrder<TRow>> by)
    {
        var columns = by(new([])).Columns;
        return WithSort(_ => columns, columns);
    }

    /// <summary>Pages by number, from 1. A page past the end becomes the last.</summary>
    /// <param name="key">The key that holds the page number.</param>
    /// <param name="size">How many rows a page has.</param>
    /// <param name="count">False spares the count, and then only tells whether there is a next page.</param>
    public QueryList<TQuery, TRow> Page(Expression<Func<TQuery, int>> key, Func<TQuery, int> size, bool count = true) =>
        WithPaging(count ? PagingKind.Counted : PagingKind.Uncounted, FieldOf(key), size);

    /// <summary>Pages by a cursor, which costs the same at any depth and loses no row when others come or go.</summary>
    /// <param name="key">The key that holds the cursor. Mark that <c>ResetOnChange</c>.</param>
    /// <param name="size">How many rows a page has.</param>
    public QueryList<TQuery, TRow> Cursor(Expression<Func<TQuery, string?>> key, Func<TQuery, int> size) =>
        WithPaging(PagingKind.ByCursor, FieldOf(key), size);

    /// <summary>Loads as many rows from the start as a key says, for a load-more link.</summary>
    public QueryList<TQuery, TRow> More(Expression<Func<TQuery, int>> key)
    {
        var field = FieldOf(key);
        return WithPaging(PagingKind.More, field, _ => (int)field.ValueIn(Frame.Defaults)!);
    }

    private QueryList<TQuery, TRow> WithSort(Func<object, IEnumerable<SortColumn>> sort, IEnumerable<SortColumn> all) =>
        new(_definition with { Sorts = _definition.Sorts.Add(sort), Sortable = _definition.Sortable.AddRange(all) });

    private QueryList<TQuery, TRow> WithPaging(PagingKind kind, QueryField field, Func<TQuery, int> size) =>
        new(_definition with { Paging = new(kind, field, query => size((TQuery)query)) });
}
