using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Writes a table's rows. They are most of a page, so their markup is put together as text.</summary>
internal sealed class RowWriter
{
    private readonly TableView _table;
    private readonly TableKeys _keys;
    private readonly string _rowId;
    private readonly RowBoxes? _boxes;
    private readonly QueryClasses _classes;
    private readonly string[] _cellStarts;
    private readonly Func<QueryRow, object>?[] _templates;

    public RowWriter(
        TableView table,
        TableKeys keys,
        QueryClasses classes,
        IDictionary<string, Func<QueryRow, object>> templates,
        string rowId,
        RowBoxes? boxes)
    {
        (_table, _keys, _classes, _rowId, _boxes) = (table, keys, classes, rowId, boxes);
        var number = classes.NumberCell is { } own ? $"<td class=\"{HtmlEncoder.Default.Encode(own)}\">" : "<td>";
        _cellStarts = [.. table.Shown.Select(column => column.IsNumber ? number : "<td>")];
        _templates = new Func<QueryRow, object>?[table.Shown.Count];
        foreach (var (name, template) in templates)
        {
            if (table.IndexOf(name) is >= 0 and var index)
            {
                _templates[index] = template;
            }
        }
    }

    /// <summary>An enum's members, yes and no are words that an app may translate.</summary>
    public static string TextOf(ColumnView column, object? value, TableView table, TableKeys keys) =>
        value is Enum or bool ? keys.Translate(column.Format(value, table.Zone)) : column.Format(value, table.Zone);

    public IHtmlContent Write(IReadOnlyList<QueryRow> rows)
    {
        var html = new HtmlContentBuilder(rows.Count * ((3 * _cellStarts.Length) + 6));
        foreach (var row in rows)
        {
            html.AppendHtml("<tr id=\"").Append(_rowId + ElementIds.Escape(row.Id)).AppendHtml("\">");
            if (_boxes is not null)
            {
                html.AppendHtml("<td>").AppendHtml(BoxFor(row, _boxes)).AppendHtml("</td>");
            }

            for (var index = 0; index < _cellStarts.Length; index++)
            {
                html.AppendHtml(_cellStarts[index]);
                _ = _templates[index] is { } template
                    ? html.AppendHtml(Rendered(template(row)))
                    : html.Append(TextOf(_table.Shown[index], row.ValueAt(index), _table, _keys));
                html.AppendHtml("</td>");
            }

            html.AppendHtml("</tr>");
        }

        return Html.Whole(html);
    }

    /// <summary>
    /// A template runs as it is written. Its tag helpers must run now, while they are known to be in the table.
    /// </summary>
    private static string Rendered(object content) => Html.MarkupOf(Html.From(content), HtmlEncoder.Default);

    /// <summary>It is named after the row's first cell.</summary>
    private TagHelperOutput BoxFor(QueryRow row, RowBoxes boxes)
    {
        var first = TextOf(_table.Shown[0], row.ValueAt(0), _table, _keys);
        var box = Html.Element("input", _classes.ChoiceInput).With("value", row.Id)
            .With("aria-label", _keys.Phrase("Select {0}", first == "" ? row.Id : first));
        return boxes.ForRow(box, row.Id);
    }
}
