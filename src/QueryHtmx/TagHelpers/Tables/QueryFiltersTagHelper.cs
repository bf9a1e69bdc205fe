using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// A chip for each of a table's conditions, and the controls that add more. Put it into a query form.
/// </summary>
[HtmlTargetElement(Attributes = FiltersAttribute)]
public sealed class QueryFiltersTagHelper : QueryTablePartTagHelper
{
    private const string FiltersAttribute = "query-filters";

    private TableKeys _keys = null!;

    /// <summary>The model's <see cref="QueryTable"/>.</summary>
    [HtmlAttributeName(FiltersAttribute)]
    public ModelExpression For { get; set; } = null!;

    private protected override void Render(TagHelperOutput output)
    {
        if (Forms.Open is null)
        {
            throw new InvalidOperationException(
                $"{FiltersAttribute} has controls. Put it inside <form query-for=\"Query\">.");
        }

        _keys = KeysOf(For, FiltersAttribute);
        var chips =
            Table.Conditions.Select(condition => Html.Element("li", Classes.ChipItem).Containing(ChipFor(condition)));
        output.Containing(
            Html.Element("ul", Classes.ChipList).WithFlag("hidden", Table.Conditions is []).Containing([.. chips]));
        if (Table.Conditions.Count > 1)
        {
            output.Containing(MatchSelect());
        }

        output.Containing(new ConditionPanel(_keys, Classes, View.Ids).Write(Table.Columns));
    }

    private TagHelperOutput ChipFor(ConditionView condition)
    {
        var link = Link(Html.Element("a", Classes.ChipLink), _keys.Binding, _keys.Toggled(_keys.Where, condition.Text));
        var (start, values) = (StartOf(condition), ValuesOf(condition));
        link.Content.Append(start).AppendHtml(Bidi.Isolated(values));
        return Toggling(link, _keys.Where.Key, condition.Text)
            .With("aria-label", $"{_keys.Translate("Remove")} {start}{values}".TrimEnd());
    }

    private string StartOf(ConditionView condition) => condition is { Column: { } column, Operator: { } relation }
        ? $"{_keys.LabelOf(column)} {_keys.Translate(relation.Label)} "
        : $"{_keys.Translate("Not used:")} ";

    private string ValuesOf(ConditionView condition)
    {
        var areWords = condition.Column?.Choices is [_, ..] || condition.Operator == Operator.During;
        return condition.Column is null
            ? condition.Text
            : string.Join(", ", condition.Values.Select(value => areWords ? _keys.Translate(value) : value));
    }

    private TagHelperOutput MatchSelect()
    {
        var (key, select) = (_keys.Match, Html.Element("select", Classes.Select));
        Controls.Attach(View, select.With("aria-label", key.Label), key);
        return select.Containing(
        [
            .. key.Options(items: null, emptyLabel: null).Select(option =>
                Html.Element("option", text: option.Label)
                    .With("value", option.Text).WithFlag("selected", key.IsSelected(option.Text))),
        ]);
    }
}
