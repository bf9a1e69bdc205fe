using System.Globalization;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Checkboxes for a list, or radios for a single value. An empty fieldset gets the display name as its legend.</summary>
[HtmlTargetElement(Attributes = ChoicesAttribute)]
public sealed class QueryChoicesTagHelper : QueryTagHelper
{
    private const string ChoicesAttribute = "query-choices";
    private const string FindAttribute = "query-find";

    /// <summary>A property of a bound model.</summary>
    [HtmlAttributeName(ChoicesAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>The choices. By default they are the enum's members or the allowed values.</summary>
    [HtmlAttributeName("query-items")]
    public IEnumerable<QueryChoice>? Items { get; set; }

    /// <summary>The results whose facet gives the choices, in place of <c>query-items</c>.</summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults? Results { get; set; }

    /// <summary>How many choices are shown at first. The rest are in a <c>details</c> element.</summary>
    [HtmlAttributeName("query-limit")]
    public int? Limit { get; set; }

    /// <summary>The summary of that element, with their number in place of <c>{0}</c>.</summary>
    [HtmlAttributeName("query-rest-label")]
    public string RestLabel { get; set; } = "Show {0} more";

    /// <summary>Adds a box that searches the facet's choices, those that are not listed too.</summary>
    [HtmlAttributeName(FindAttribute)]
    public bool Find { get; set; }

    /// <summary>What that box is called, with the key's display name in place of <c>{0}</c>.</summary>
    [HtmlAttributeName("query-find-label")]
    public string FindLabel { get; set; } = "Find in {0}";

    /// <summary>
    /// What it reports, with the number of matches in place of <c>{0}</c> and the text in place of <c>{1}</c>.
    /// </summary>
    [HtmlAttributeName("query-found-label")]
    public string FoundLabel { get; set; } = "{0} shown for “{1}”";

    /// <summary>The label of each checkbox that excludes a value.</summary>
    [HtmlAttributeName("query-not-label")]
    public string NotLabel { get; set; } = "Not";

    /// <summary>The label of the radio for no value.</summary>
    [HtmlAttributeName("query-empty-label")]
    public string EmptyLabel { get; set; } = "Any";

    /// <summary>Classes for the <c>div</c> around each choice.</summary>
    [HtmlAttributeName("query-item-class")]
    public string? ItemClass { get; set; }

    /// <summary>Classes for each input.</summary>
    [HtmlAttributeName("query-input-class")]
    public string? InputClass { get; set; }

    /// <summary>Classes for each label.</summary>
    [HtmlAttributeName("query-label-class")]
    public string? LabelClass { get; set; }

    /// <summary>Classes for the <c>span</c> that holds each count.</summary>
    [HtmlAttributeName("query-count-class")]
    public string? CountClass { get; set; }

    /// <summary>A Razor template for each label's content. The choice's value has the property's type, and is null for no value and for rejected text.</summary>
    [HtmlAttributeName("query-template")]
    public Func<QueryChoice, object>? Template { get; set; }

    private ChoiceLook Look => new(
        Classes with
        {
            ChoiceItem = ItemClass ?? Classes.ChoiceItem,
            ChoiceInput = InputClass ?? Classes.ChoiceInput,
            ChoiceLabel = LabelClass ?? Classes.ChoiceLabel,
            Count = CountClass ?? Classes.Count,
        },
        EmptyLabel,
        NotLabel,
        RestLabel,
        Limit,
        Template);

    private protected override void Render(TagHelperOutput output)
    {
        var key = FieldOf(For, ChoicesAttribute);
        var facet = FacetFor(key);
        if (facet?.Shape is not (FacetShape.Switch or FacetShape.Attributes))
        {
            output.OrLegend(key.Label, Classes.Legend);
        }

        foreach (var part in (Find ? Finder(key, facet!) : []).Concat(ChoicesOf(key, facet)))
        {
            output.Containing().PostContent.AppendHtml(part);
        }
    }

    private FacetView? FacetFor(FormField key)
    {
        if (Results is not null && Items is not null)
        {
            throw new InvalidOperationException(
                $"The choices of '{For.Name}' have both query-items and {ResultsAttribute}. Keep one.");
        }

        if (Results is null && Find)
        {
            throw new InvalidOperationException(
                $"{FindAttribute} searches a list's facet. Give the choices of '{For.Name}' {ResultsAttribute}.");
        }

        if (Results is null && Items is null && !key.Scalar.Choices.Any())
        {
            throw new InvalidOperationException($"'{For.Name}' has no fixed choices. Give them with query-items, or make it an enum or add [AllowedValues].");
        }

        return Results is null ? null : FacetView.Of(Results, key);
    }

    private IEnumerable<IHtmlContent> ChoicesOf(FormField key, FacetView? facet)
    {
        var list = new ChoiceList(View, key, Look);
        return facet?.Shape switch
        {
            null => list.Flat(Items),
            FacetShape.Switch => [list.Switch(facet)],
            FacetShape.Tree => [list.Tree(facet)],
            FacetShape.Attributes => facet.Choices.Select(attribute => AttributeOf(key, attribute)),
            _ => list.Flat(facet.Shown(key), facet),
        };
    }

    private TagHelperOutput AttributeOf(FormField dictionary, QueryChoice attribute)
    {
        var name = (string)attribute.Value!;
        var values = dictionary.Field.Member("[]")!.Value.Field;
        var entry = new FormField(dictionary.Binding, dictionary.Field, values, $"{dictionary.Key}.{name}");
        var legend = Html.Element("legend", Classes.Legend, dictionary.Translate(name));
        return Html.Element("fieldset")
            .Containing([legend, .. new ChoiceList(View, entry, Look).Flat(attribute.Children)]);
    }

    /// <summary>
    /// Without script the box comes back empty, so that the next Apply takes its text out of the address.
    /// </summary>
    private IHtmlContent[] Finder(FormField key, FacetView facet)
    {
        string Phrase(string format, params object?[] values) =>
            string.Format(CultureInfo.CurrentCulture, key.Translate(format), values);

        var (name, label) = (ReservedKeys.Find + key.Key, Phrase(FindLabel, key.Label));
        var text = Page.Step.Sought.Get(name);
        var box = Html.Element("input", Classes.TextBox).With("type", "search").With("name", name)
            .With("id", View.Ids.Take(ElementIds.Find(key.Key)))
            .With("value", Page.Step.Kind == StepKind.Load ? null : text)
            .With("aria-label", label).With("placeholder", label).With("autocomplete", "off").With("maxlength", 200)
            .WithFlag("data-query-control");
        var report =
            Html.Element("div", Classes.Found, facet.Matches is { } count ? Phrase(FoundLabel, count, text) : null);
        return [box, report.With("id", View.Ids.Take(ElementIds.Found(key.Key))).With("aria-live", "polite")];
    }
}
