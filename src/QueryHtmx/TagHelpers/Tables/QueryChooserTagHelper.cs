using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// A link for each column, which hides or shows it. Left empty, the element gets the summary "Columns".
/// </summary>
[HtmlTargetElement("details", Attributes = ChooserAttribute)]
public sealed class QueryChooserTagHelper : QueryTablePartTagHelper
{
    private const string ChooserAttribute = "query-chooser";

    /// <summary>The model's <see cref="QueryTable"/>.</summary>
    [HtmlAttributeName(ChooserAttribute)]
    public ModelExpression For { get; set; } = null!;

    private protected override void Render(TagHelperOutput output)
    {
        var keys = KeysOf(For, ChooserAttribute);
        if (output.Content.IsEmptyOrWhiteSpace)
        {
            output.Containing(Html.Element("summary", text: keys.Translate("Columns")));
        }

        var items =
            Table.Columns.Select(column => Html.Element("li", Classes.ChipItem).Containing(SwitchFor(column, keys)));
        output.With("id", View.Ids.Take(ElementIds.Panel(keys.Hide.Key), output.Attribute("id")))
            .Containing(Html.Element("ul", Classes.ChipList).Containing([.. items]));
    }

    private TagHelperOutput SwitchFor(ColumnView column, TableKeys keys)
    {
        var (isShown, label) = (Table.Shown.Contains(column), keys.LabelOf(column));
        var text = $"{(isShown ? '☑' : '☐')}\u00A0{label}";
        if (isShown && Table.Shown is [_])
        {
            // A table needs a column.
            return Html.Element("span", text: text);
        }

        var list = column.IsHiddenByDefault ? keys.Show : keys.Hide;
        var link = Html.Element("a", Classes.ChooserLink, text)
            .With("id", View.Ids.Take(ElementIds.Control(keys.Hide.Key, column.Name)))
            .With("aria-label", keys.Phrase(isShown ? "Hide {0}" : "Show {0}", label));
        var next =
            keys.Toggled(list, column.Name, Table.Refusals.Select(refusal => refusal.Text).Except([column.Name]));
        return Toggling(Link(link, keys.Binding, next), list.Key, column.Name);
    }
}
