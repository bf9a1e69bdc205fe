using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A list of the active filters, each a link that removes one value. It is hidden while there is none.</summary>
[HtmlTargetElement("ul", Attributes = ChipsAttribute)]
public sealed class QueryChipsTagHelper : QueryLinksTagHelper
{
    private const string ChipsAttribute = "query-chips";

    /// <summary>The bound model.</summary>
    [HtmlAttributeName(ChipsAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Shows only these properties, named with <c>nameof</c>. By default: all but the page number, dialogs and shallow keys.</summary>
    [HtmlAttributeName(KeySelection.KeysAttribute)]
    public string[]? Keys { get; set; }

    /// <summary>Leaves out these properties, named with <c>nameof</c>.</summary>
    [HtmlAttributeName(KeySelection.ExceptAttribute)]
    public string[]? Except { get; set; }

    /// <summary>Classes for each <c>li</c>.</summary>
    [HtmlAttributeName("query-item-class")]
    public string? ItemClass { get; set; }

    /// <summary>Classes for each link.</summary>
    [HtmlAttributeName("query-link-class")]
    public string? LinkClass { get; set; }

    /// <summary>What a screen reader says before a chip's text.</summary>
    [HtmlAttributeName("query-remove-label")]
    public string RemoveLabel { get; set; } = "Remove";

    /// <summary>A Razor template for each link's content.</summary>
    [HtmlAttributeName("query-template")]
    public Func<QueryChip, object>? Template { get; set; }

    private protected override void Render(TagHelperOutput output)
    {
        var binding = ModelOf(For, ChipsAttribute);
        var (frame, model) = (binding.Frame, binding.Model);
        var active = KeySelection.Of(frame, Keys, Except, KeySelection.IsFilter).FindAll(field => !field.IsSameIn(model, frame.Defaults));
        foreach (var (chip, without) in active.SelectMany(field => Chips(new FormField(binding, field, field, frame.KeyOf(field)))))
        {
            var link = Link(Html.Element("a", LinkClass), binding, without).Containing(Html.From(Template?.Invoke(chip) ?? chip.Text));
            link.With("aria-label", Template is null ? $"{frame.Options.Translate(RemoveLabel)} {chip.Text}" : null).With("title", Template is null ? null : frame.Options.Translate(RemoveLabel));
            output.PreContent.AppendHtml(Html.Element("li", ItemClass).Containing(link));
        }

        output.Containing().WithFlag("hidden", active.Count == 0);
    }

    private static IEnumerable<(QueryChip Chip, object Without)> Chips(FormField key)
    {
        var (field, frame, model) = (key.Field, key.Binding.Frame, key.Binding.Model);
        QueryChip Chip(object? value, string text) => new(key.Key, key.Label, value, value is true ? key.Label : $"{key.Label}: {text}");

        var items = field.ItemsIn(model);
        if (key.IsList && items.Count > 0)
        {
            return items.Select((item, index) =>
                (Chip(item, key.LabelOf(key.Scalar.Write(item))), frame.With(model, field, field.FromItems(items.Where((_, other) => other != index)))));
        }

        var text = items is [var only] ? key.LabelOf(key.Scalar.Write(only)) : string.Join(", ", frame.PairsOf(field, model).Select(pair => pair.Value));
        return [(Chip(field.ValueIn(model), text == "" ? key.EmptyLabel : text), frame.Reset(model, reset => reset == field))];
    }
}
