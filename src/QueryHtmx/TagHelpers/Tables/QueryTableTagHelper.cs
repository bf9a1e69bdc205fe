using System.Globalization;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// A whole table: headers that sort, the rows in their groups, and totals. Content of your own, such as a caption,
/// comes first.
/// </summary>
[HtmlTargetElement("table", Attributes = TableAttribute)]
public sealed class QueryTableTagHelper : QueryTablePartTagHelper
{
    private const string TableAttribute = "query-table";

    private TableKeys _keys = null!;

    /// <summary>The model's <see cref="QueryTable"/>.</summary>
    [HtmlAttributeName(TableAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Razor templates for the cells of some columns, by their names.</summary>
    [HtmlAttributeName("query-cells", DictionaryAttributePrefix = "query-cell-")]
    public IDictionary<string, Func<QueryRow, object>> Cells { get; set; } =
        new Dictionary<string, Func<QueryRow, object>>();

    /// <summary>
    /// Gives each row a checkbox, for this <see cref="QuerySelection"/> or list property of the page.
    /// </summary>
    [HtmlAttributeName("query-select")]
    public ModelExpression? Select { get; set; }

    /// <summary>The id of the form that posts those checkboxes, unless the table stands in it.</summary>
    [HtmlAttributeName("query-select-form")]
    public string? SelectForm { get; set; }

    /// <summary>What each row's <c>id</c> starts with, before its key. Give each table on a page its own.</summary>
    [HtmlAttributeName("query-row-id")]
    public string RowId { get; set; } = "row-";

    /// <summary>What stands in place of the rows while there are none.</summary>
    [HtmlAttributeName("query-empty-label")]
    public string EmptyLabel { get; set; } = "Nothing matches.";

    private int Width => Table.Shown.Count + (Select is null ? 0 : 1);

    private protected override void Render(TagHelperOutput output)
    {
        if (Results?.GetType().GenericTypeArguments is [_, var item] && item != typeof(QueryRow))
        {
            throw new InvalidOperationException(
                $"{TableAttribute} needs the table's own rows. Load them with LoadTableAsync.");
        }

        _keys = KeysOf(For, TableAttribute);
        var rows = new RowWriter(Table, _keys, Classes, Cells, RowId, Select is null ? null : new(Select, SelectForm));
        output.Containing(Head()).With("class", Classes.Table);
        if (Table.Rows is [])
        {
            var note = Html.Element("td", text: _keys.Translate(EmptyLabel)).With("colspan", Width);
            output.Containing(Html.Element("tbody").Containing(Html.Element("tr").Containing(note)));
            return;
        }

        if (Table.GroupedBy is { } column)
        {
            output.Containing(
                [
                    .. Table.Groups.Select(
                        group => Html.Element("tbody").Containing([.. Heading(column, group), rows.Write(group.Rows)])),
                ]);
        }
        else
        {
            output.Containing(Html.Element("tbody").Containing(rows.Write(Table.Rows)));
        }

        if (Table.Totals is { } totals)
        {
            output.Containing(
                Html.Element("tfoot")
                    .Containing([.. Summary(_keys.Translate("Total"), "row", totals, rowClass: null)]));
        }
    }

    private TagHelperOutput Head()
    {
        var row = Html.Element("tr");
        if (Select is not null)
        {
            var box = Html.Element("input", Classes.ChoiceInput)
                .With("aria-label", _keys.Translate("Select this page"));
            row.Containing(Html.Element("td").Containing(RowBoxes.AllShown(box, Select.Name).With("form", SelectForm)));
        }

        row.Containing(
            [.. Table.Shown.Select(column => Header(Html.Element("th", Classes.HeaderCell), _keys, column))]);
        return Html.Element("thead").Containing(row);
    }

    private IEnumerable<IHtmlContent> Heading(ColumnView column, QueryGroup group)
    {
        var text = group.Value switch
        {
            null => _keys.Translate("None"),
            "" => _keys.Translate("Empty"),
            var value => RowWriter.TextOf(column, value, Table, _keys),
        };
        return Summary(
            $"{_keys.LabelOf(column)}: {Bidi.IsolatedText(text)}", "rowgroup", group.Totals, Classes.GroupRow);
    }

    /// <summary>
    /// A label with a count, and totals under their columns. They share a row if the label has room before them.
    /// </summary>
    private IEnumerable<IHtmlContent> Summary(string label, string scope, RowTotals totals, string? rowClass)
    {
        var totalled = Table.Shown.SkipWhile(column => column.Total == QueryTotal.None).ToList();
        var hasRoom = totalled.Count < Table.Shown.Count;
        var text = string.Create(CultureInfo.CurrentCulture, $"{label} ({totals.Count:N0})");
        var heading = Html.Element("th", text: text)
            .With("scope", scope).With("colspan", hasRoom ? Width - totalled.Count : Width);
        var cells = totalled.Select(column => TotalCell(Html.Element("td"), _keys, column, totals));
        if (hasRoom)
        {
            return [Html.Element("tr", rowClass).Containing([heading, .. cells])];
        }

        TagHelperOutput[] underBoxes = Select is null ? [] : [Html.Element("td")];
        return
        [
            Html.Element("tr", rowClass).Containing(heading),
            Html.Element("tr", rowClass).Containing([.. underBoxes, .. cells]),
        ];
    }
}
