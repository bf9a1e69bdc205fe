using System.Globalization;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Checkboxes for a list, or radios for a single value. An empty fieldset gets the display name as its legend.</summary>
[HtmlTargetElement(Attributes = ChoicesAttribute)]
public sealed class QueryChoicesTagHelper : QueryTagHelper
{
    private const string ChoicesAttribute = "query-choices";

    /// <summary>A property of a bound model.</summary>
    [HtmlAttributeName(ChoicesAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>The choices. By default they are the enum's members or the allowed values.</summary>
    [HtmlAttributeName("query-items")]
    public IEnumerable<QueryChoice>? Items { get; set; }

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

    private protected override void Render(TagHelperOutput output)
    {
        var field = FieldOf(For, ChoicesAttribute);
        if (Items is null && !field.Scalar.Choices.Any())
        {
            throw new InvalidOperationException($"'{For.Name}' has no fixed choices. Give them with query-items, or make it an enum or add [AllowedValues].");
        }

        // A chosen value stays in sight, so that it can be unticked.
        var options = field.Options(Items, EmptyLabel).Concat(field.Texts.Select(text => (Text: text, Label: field.LabelOf(text), Count: (int?)null))).DistinctBy(option => option.Text);
        output.OrLegend(field.Label);
        foreach (var (text, name, count) in options)
        {
            var input = Html.Element("input", InputClass);
            Controls.Box(View, input, field, field.IsList ? "checkbox" : "radio", text);
            var label = Html.Element("label", LabelClass).With("for", input.Attributes["id"].Value);
            if (Template is not null)
            {
                label.Containing(Html.From(Template(new(field.ValueOf(text), name, count))));
            }
            else if (count is null)
            {
                label.Containing(Bidi.Isolated(name));
            }
            else
            {
                label.Containing(Bidi.Isolated(name)).Content.Append(" ").AppendHtml(Html.Element("span", CountClass, count.Value.ToString("N0", CultureInfo.CurrentCulture)));
            }

            output.PostContent.AppendHtml(Html.Element("div", ItemClass).Containing(input, label));
        }
    }
}
