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

    public IHtmlContent Write(IReadOnlyList<QueryRow> rows) => new Rows([.. rows.Select(MarkupOf)], _cellStarts);

    private Row MarkupOf(QueryRow row)
    {
        var cells = new object[_cellStarts.Length];
        for (var index = 0; index < cells.Length; index++)
        {
            cells[index] = _templates[index] is { } template
                ? Rendered(template(row))
                : TextOf(_table.Shown[index], row.ValueAt(index), _table, _keys);
        }

        return new(_rowId + ElementIds.Escape(row.Id), _boxes is null ? null : BoxFor(row, _boxes), cells);
    }

    /// <summary>
    /// A template runs as it is written. Its tag helpers must run now, while they are known to be in the table.
    /// </summary>
    private static HtmlString Rendered(object content) => new(Html.MarkupOf(Html.From(content), HtmlEncoder.Default));

    /// <summary>It is named after the row's first cell.</summary>
    private TagHelperOutput BoxFor(QueryRow row, RowBoxes boxes)
    {
        var first = TextOf(_table.Shown[0], row.ValueAt(0), _table, _keys);
        var box = Html.Element("input", _classes.ChoiceInput).With("value", row.Id)
            .With("aria-label", _keys.Phrase("Select {0}", first == "" ? row.Id : first));
        return boxes.ForRow(box, row.Id);
    }

    /// <summary>Each cell is text, or what a template has written.</summary>
    private readonly record struct Row(string Id, IHtmlContent? Box, object[] Cells);

    /// <summary>Razor writes this in one go. It would take a builder apart, and flush after each piece.</summary>
    private sealed class Rows(Row[] rows, string[] cellStarts) : IHtmlContent
    {
        public void WriteTo(TextWriter writer, HtmlEncoder encoder)
        {
            foreach (var row in rows)
            {
                writer.Write("<tr id=\"");
                encoder.Encode(writer, row.Id);
                writer.Write("\">");
                if (row.Box is not null)
                {
                    writer.Write("<td>");
                    row.Box.WriteTo(writer, encoder);
                    writer.Write("</td>");
                }

                WriteCells(row.Cells, writer, encoder);
                writer.Write("</tr>");
            }
        }

        private void WriteCells(object[] cells, TextWriter writer, HtmlEncoder encoder)
        {
            for (var index = 0; index < cells.Length; index++)
            {
                writer.Write(cellStarts[index]);
                writer.Write(cells[index] is HtmlString markup ? markup.Value : encoder.Encode((string)cells[index]));
                writer.Write("</td>");
            }
        }
    }
}
