using System.Globalization;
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

    /// <summary>How many chips are shown. The rest are counted in one last item. The default is 50.</summary>
    [HtmlAttributeName("query-limit")]
    public int Limit { get; set; } = 50;

    /// <summary>The text of that item, with their number in place of <c>{0}</c>.</summary>
    [HtmlAttributeName("query-rest-label")]
    public string RestLabel { get; set; } = "and {0} more";

    /// <summary>
    /// The results whose facets name the values. By default they are looked for among the page's properties.
    /// </summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults? Results { get; set; }

    private protected override void Render(TagHelperOutput output)
    {
        var binding = ModelOf(For, ChipsAttribute);
        FacetLabels.Learn(binding, Results ?? FacetLabels.ResultsFor(binding, ViewContext.ViewData.Model));
        var (frame, model) = (binding.Frame, binding.Model);
        var filters = KeySelection.Of(
            frame, Keys, Except, field => KeySelection.IsFilter(field) && !TableKeys.Holds(frame, field))
            .Where(field => !field.IsSameIn(model, frame.Defaults))
            .SelectMany(field => ActiveFilter.AllOf(new FormField(binding, field, field, frame.KeyOf(field))))
            .ToList();

        // Each link holds all other values, so the markup grows with the square of their number.
        foreach (var filter in filters.Take(Limit))
        {
            output.PreContent.AppendHtml(
                Html.Element("li", ItemClass ?? Classes.ChipItem).Containing(LinkTo(filter, binding)));
        }

        if (filters.Count > Limit)
        {
            var rest = (filters.Count - Limit).ToString("N0", CultureInfo.CurrentCulture);
            var text = frame.Options.Translate(RestLabel).Replace("{0}", rest, StringComparison.Ordinal);
            output.PreContent.AppendHtml(Html.Element("li", ItemClass ?? Classes.ChipItem, text));
        }

        output.Containing().With("class", Classes.ChipList).WithFlag("hidden", filters.Count == 0);
    }

    private TagHelperOutput LinkTo(ActiveFilter filter, BoundQuery binding)
    {
        var link = Link(Html.Element("a", LinkClass ?? Classes.ChipLink), binding, filter.Without());
        _ = filter.Item is null ? Naming(link, filter.Key) : Toggling(link, filter.Key, filter.Item);
        var chip = filter.Chip;
        if (Template is not null)
        {
            return link.Containing(Html.From(Template(chip))).With("title", binding.Frame.Options.Translate(RemoveLabel));
        }

        link.Content.Append(filter.ValueLabel is null ? "" : $"{filter.Label}: ");
        return link.Containing(Bidi.Isolated(filter.ValueLabel ?? filter.Label))
            .With("aria-label", $"{binding.Frame.Options.Translate(RemoveLabel)} {chip.Text}");
    }
}
