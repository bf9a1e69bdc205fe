using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A link that sorts by a column, and turns the direction round on the next click. On a <c>th</c> it also sets <c>aria-sort</c>.</summary>
[HtmlTargetElement("th", Attributes = SortAttribute)]
[HtmlTargetElement("a", Attributes = SortAttribute)]
public sealed class QuerySortTagHelper : QueryLinksTagHelper
{
    private const string SortAttribute = "query-sort";
    private const string AscendingAttribute = "query-ascending";
    private const string DescendingAttribute = "query-descending";

    /// <summary>The property that holds the order.</summary>
    [HtmlAttributeName(SortAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Its value for this column, ascending.</summary>
    [HtmlAttributeName(AscendingAttribute)]
    public object? Ascending { get; set; }

    /// <summary>Its value for this column, descending.</summary>
    [HtmlAttributeName(DescendingAttribute)]
    public object? Descending { get; set; }

    /// <summary>Whether the first click sorts descending, as suits dates.</summary>
    [HtmlAttributeName("query-descending-first")]
    public bool DescendingFirst { get; set; }

    /// <summary>Classes for the link inside a <c>th</c>.</summary>
    [HtmlAttributeName("query-link-class")]
    public string? LinkClass { get; set; }

    /// <summary>Whether a plain click adds the column to a list of orders, as a click with Shift always does.</summary>
    [HtmlAttributeName("query-adds")]
    public bool Adds { get; set; }

    private protected override void Render(TagHelperOutput output)
    {
        var key = FieldOf(For, SortAttribute);
        var (ascending, descending) = (key.Convert(Ascending, AscendingAttribute), key.Convert(Descending, DescendingAttribute));
        if ((ascending ?? descending) is null)
        {
            throw new InvalidOperationException($"{SortAttribute} has no value to set. Give it {AscendingAttribute}, {DescendingAttribute} or both.");
        }

        if (Adds && !key.IsList)
        {
            throw new InvalidOperationException($"query-adds needs a list of orders, and '{For.Name}' holds one. Make it a list.");
        }

        // The column's values, in the order that clicks go through them.
        object[] turns = [.. (DescendingFirst ? [descending, ascending] : new[] { ascending, descending }).OfType<object>()];
        var orders = key.Field.ItemsIn(key.Binding.Model).ToList();
        int TurnOf(object order) => Array.FindIndex(turns, turn => key.Scalar.Write(turn) == key.Scalar.Write(order));

        var rank = orders.FindIndex(order => TurnOf(order) >= 0);
        var next = turns.ElementAtOrDefault(rank < 0 ? 0 : TurnOf(orders[rank]) + 1);
        var added = key.IsList ? With(key, orders, rank, next) : null;
        var link = output.TagName == "a" ? output : Html.Element("a", LinkClass);
        Link(link, key, Adds ? added : key.Field.FromItems([next ?? turns[0]]));
        var ownOrders = turns.Select(turn => KeyValuePair.Create(key.Key, key.TextOf(turn, SortAttribute)));
        link.With("data-query-orders", new QueryPairs(ownOrders).ToQueryString());
        if (added is not null)
        {
            var model = key.Binding.Frame.With(key.Binding.Model, key.Field, added);
            link.With("data-query-adds", key.Binding.Frame.PairsOf(key.Field, model, evenIfDefault: true).ToQueryString());
            link.With("data-query-room", key.Field.Property.Find<MaxLengthAttribute>()?.Length);
        }

        if (!Adds)
        {
            Naming(link, key.Key);
        }

        var isAscending = rank >= 0 && key.Scalar.Write(orders[rank]) == key.Scalar.Write(ascending);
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
    }

    /// <summary>The list with this column added, turned round, or after its last turn taken out.</summary>
    private static object? With(FormField key, List<object> orders, int rank, object? next)
    {
        var room = key.Field.Property.Find<MaxLengthAttribute>()?.Length ?? int.MaxValue;
        object?[] changed = rank < 0 ? [.. orders.Take(room - 1), next] : [.. orders[..rank], next, .. orders[(rank + 1)..]];
        return changed is [null] ? key.Field.ValueIn(key.Binding.Frame.Defaults) : key.Field.FromItems(changed.OfType<object>());
    }
}
