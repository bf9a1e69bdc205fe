using System.ComponentModel;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A tag helper that writes a table, or a part of one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class QueryTablePartTagHelper : QueryLinksTagHelper
{
    private protected QueryTablePartTagHelper() => Reach = Reach.Request;

    /// <summary>What <c>LoadTableAsync</c> has returned.</summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults? Results { get; set; }

    private protected TableView Table => TableView.Of(Results);

    private protected TableKeys KeysOf(ModelExpression table, string attribute) =>
        table.Metadata.ModelType == typeof(QueryTable)
            && ExpressionResolver.TryNested(View, table) is var (binding, path, _)
            ? new(binding, path)
            : throw new InvalidOperationException(
                $"{attribute}=\"{table.Name}\" is not a QueryTable of a bound model. Name one, as in Query.Table.");

    /// <summary>
    /// Makes a cell a column's header. While there is an order, a second link adds to it without Shift.
    /// </summary>
    private protected TagHelperOutput Header(TagHelperOutput cell, TableKeys keys, ColumnView column)
    {
        var (sort, label) = (keys.Sort, keys.LabelOf(column));
        var choice = new SortChoice(column.Name, $"-{column.Name}") { Room = ColumnView.MaxSorted };
        var link = SortLink(
            cell.OrText(label).WithClasses(column.IsNumber ? Classes.NumberCell : null),
            sort,
            choice,
            Classes.SortLink);
        if (link.Attribute("data-query-sort") is { } direction)
        {
            link.Containing(
                Html.Element("span", text: direction == "ascending" ? "\u00A0↑" : "\u00A0↓")
                    .With("aria-hidden", "true"));
        }

        var isSorted = link.Attributes.ContainsName("data-query-sort");
        if (sort.Texts.Count > (isSorted ? 1 : 0))
        {
            var adder = Html.Element("a", Classes.SortAdd, isSorted ? "±" : "+");
            var name = keys.Phrase(isSorted ? "Change {0} in the order" : "Then sort by {0}", label);
            SortLink(adder, sort, choice with { Adds = true, ShowsState = false }, linkClass: null);
            cell.Containing(adder.With("aria-label", name).With("title", name));
        }

        return cell;
    }

    /// <summary>Puts a column's total into a cell. Any total but a sum says what it is.</summary>
    private protected TagHelperOutput TotalCell(
        TagHelperOutput cell, TableKeys keys, ColumnView column, RowTotals? totals)
    {
        if (totals?.ByColumn.GetValueOrDefault(column) is not { } total)
        {
            return cell.Containing();
        }

        var kind = column.Total == QueryTotal.Sum ? "" : keys.Translate($"{column.Total}") + " ";
        cell.Containing().WithClasses(column.IsNumber ? Classes.NumberCell : null);
        cell.Content.Append(kind + column.FormatTotal(total, Table.Zone));
        return cell;
    }
}
