using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// The controls that add conditions: a line for each column, so that no control depends on another and none needs
/// script. <see cref="AddedConditions"/> reads what they send.
/// </summary>
internal sealed class ConditionPanel(TableKeys keys, QueryClasses classes, ElementIds ids)
{
    private readonly string _where = keys.Where.Key;

    public TagHelperOutput Write(IEnumerable<ColumnView> columns) => Html.Element("details")
        .With("id", ids.Take(ElementIds.Panel(_where))).With("data-query-send", "submit")
        .Containing(
        [
            Html.Element("summary", text: keys.Translate("Add a filter")),
            .. columns.Select(LineFor),
            Html.Element("button", classes.Button, keys.Translate("Add")),
        ]);

    private TagHelperOutput LineFor(ColumnView column)
    {
        var label = keys.LabelOf(column);
        var operators = column.Operators.Where(relation => relation != Operator.During).ToList();
        var name = $"{ReservedKeys.Add}{_where}:{column.Name}:";
        var relations = Select(
            $"{ReservedKeys.Operator}{_where}:{column.Name}",
            keys.Phrase("Operator for {0}", label),
            operators.Select(relation => (relation.Name, relation.Label)));

        var line = Html.Element("div", classes.FilterLine)
            .Containing(Html.Element("span", classes.FilterLabel, label), relations);
        if (operators[0].TakesValue)
        {
            line.Containing(ValueFor(column, name + operators[0].Name, keys.Phrase("Value for {0}", label)));
        }

        var periods = new QueryPeriodCodec().Choices.Select(period => ($"{period.Value}", period.Label));
        return column.Operators.Contains(Operator.During)
            ? line.Containing(
                Select(
                    name + Operator.During.Name,
                    keys.Phrase("Period for {0}", label),
                    [("", "or during…"), .. periods]))
            : line;
    }

    /// <summary>
    /// A number's box takes text, since a number box would drop a decimal comma and cannot hold a list.
    /// </summary>
    private TagHelperOutput ValueFor(ColumnView column, string name, string label) => column.Choices is [_, ..]
        ? Select(name, label, [("", "…"), .. column.Choices])
        : Named(Html.Element("input", classes.TextBox), name, label)
            .With("type", column.Operators.Contains(Operator.During) ? "date" : "text");

    private TagHelperOutput Select(string name, string label, IEnumerable<(string Text, string Label)> options) =>
        Named(Html.Element("select", classes.Select), name, label).Containing(
        [
            .. options.Select((option, index) => Html.Element("option", text: keys.Translate(option.Label))
                .With("value", option.Text).WithFlag("selected", index == 0)),
        ]);

    private TagHelperOutput Named(TagHelperOutput control, string name, string label) =>
        control.With("name", name)
            .With("id", ids.Take(ElementIds.Control(name))).With("aria-label", label).WithFlag("data-query-control");
}
