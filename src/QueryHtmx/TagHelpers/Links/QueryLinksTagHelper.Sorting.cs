using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

// The link that sorts by a column.
public abstract partial class QueryLinksTagHelper
{
    /// <summary>
    /// Makes an element such a link, or puts one around the content of a header cell. Returns the link.
    /// </summary>
    private protected TagHelperOutput SortLink(
        TagHelperOutput output, FormField key, SortChoice column, string? linkClass)
    {
        var turns = column.Turns;
        var orders = key.Field.ItemsIn(key.Binding.Model).ToList();
        int TurnOf(object order) => Array.FindIndex(turns, turn => key.Scalar.Write(turn) == key.Scalar.Write(order));

        var room = column.Room ?? key.Field.Property.Find<MaxLengthAttribute>()?.Length;
        var rank = orders.FindIndex(order => TurnOf(order) >= 0);
        var next = turns.ElementAtOrDefault(rank < 0 ? 0 : TurnOf(orders[rank]) + 1);
        var added = key.IsList ? With(key, orders, rank, next, room ?? int.MaxValue) : null;
        var link = output.TagName == "a" ? output : Html.Element("a", linkClass);
        Link(link, key, column.Adds ? added : key.Field.FromItems([next ?? turns[0]]));
        var ownOrders = turns.Select(turn => KeyValuePair.Create(key.Key, key.TextOf(turn, "query-sort")));
        link.With("data-query-orders", new QueryPairs(ownOrders).ToQueryString());
        if (added is not null)
        {
            var model = key.Binding.Frame.With(key.Binding.Model, key.Field, added);
            link.With(
                "data-query-adds", key.Binding.Frame.PairsOf(key.Field, model, evenIfDefault: true).ToQueryString());
            link.With("data-query-room", room);
        }

        if (!column.Adds)
        {
            Naming(link, key.Key);
        }

        if (!column.ShowsState)
        {
            return link;
        }

        var isAscending = rank >= 0 && key.Scalar.Write(orders[rank]) == key.Scalar.Write(column.Ascending);
        var direction = rank < 0 ? null : isAscending ? "ascending" : "descending";
        link.With("data-query-sort", direction);
        if (link != output)
        {
            // aria-sort is valid on one header cell only.
            output.Content.MoveTo(link.Content);
            output.With("scope", "col").With("aria-sort", rank == 0 ? direction : null).Containing(link);
        }

        if (rank >= 0 && orders.Count > 1)
        {
            link.Containing(Html.Element("sup", "query-rank", (rank + 1).ToString(CultureInfo.CurrentCulture)));
        }

        return link;
    }

    /// <summary>The list with this column added, turned round, or after its last turn taken out.</summary>
    private static object? With(FormField key, List<object> orders, int rank, object? next, int room)
    {
        object?[] changed = rank < 0
            ? [.. orders.Take(room - 1), next]
            : [.. orders[..rank], next, .. orders[(rank + 1)..]];
        return changed is [null]
            ? key.Field.ValueIn(key.Binding.Frame.Defaults)
            : key.Field.FromItems(changed.OfType<object>());
    }

    /// <summary>A key's values for one column, and what a click does with them.</summary>
    private protected sealed record SortChoice(
        object? Ascending, object? Descending, bool DescendingFirst = false, bool Adds = false)
    {
        /// <summary>How many columns the order may have, if the key itself does not say.</summary>
        public int? Room { get; init; }

        /// <summary>False for a second link of the same column.</summary>
        public bool ShowsState { get; init; } = true;

        /// <summary>The values, in the order that clicks go through them.</summary>
        public object[] Turns =>
            [.. (DescendingFirst ? [Descending, Ascending] : new[] { Ascending, Descending }).OfType<object>()];
    }
}
