using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// For a table written by hand: a column's header on a <c>th</c>, and its total on a <c>td</c>. The cell is left out
/// while the column is not shown.
/// </summary>
[HtmlTargetElement("th", Attributes = ColumnAttribute + "," + ForAttribute)]
[HtmlTargetElement("td", Attributes = ColumnAttribute + "," + ForAttribute)]
public sealed class QueryColumnTagHelper : QueryTablePartTagHelper
{
    private const string ColumnAttribute = "query-column";

    /// <summary>The column's name.</summary>
    [HtmlAttributeName(ColumnAttribute)]
    public string Column { get; set; } = "";

    /// <summary>The model's <see cref="QueryTable"/>.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression For { get; set; } = null!;

    private protected override void Render(TagHelperOutput output)
    {
        var keys = KeysOf(For, ForAttribute);
        if (Table.ShownNamed(Column) is not { } column)
        {
            output.SuppressOutput();
        }
        else if (output.TagName == "th")
        {
            Header(output, keys, column);
        }
        else
        {
            TotalCell(output, keys, column, Table.Totals);
        }
    }
}
