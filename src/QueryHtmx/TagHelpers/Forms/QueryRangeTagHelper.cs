using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A labelled input for each end of a range.</summary>
[HtmlTargetElement(Attributes = MinAttribute + "," + MaxAttribute)]
public sealed class QueryRangeTagHelper : QueryTagHelper
{
    private const string MinAttribute = "query-min";
    private const string MaxAttribute = "query-max";

    /// <summary>The property that holds the lower end.</summary>
    [HtmlAttributeName(MinAttribute)]
    public ModelExpression Min { get; set; } = null!;

    /// <summary>The property that holds the upper end.</summary>
    [HtmlAttributeName(MaxAttribute)]
    public ModelExpression Max { get; set; } = null!;

    /// <summary>The lower end's label. By default it is the property's display name.</summary>
    [HtmlAttributeName("query-min-label")]
    public string? MinLabel { get; set; }

    /// <summary>The upper end's label. By default it is the property's display name.</summary>
    [HtmlAttributeName("query-max-label")]
    public string? MaxLabel { get; set; }

    /// <summary>Classes for the <c>div</c> around each end.</summary>
    [HtmlAttributeName("query-item-class")]
    public string? ItemClass { get; set; }

    /// <summary>Classes for each input.</summary>
    [HtmlAttributeName("query-input-class")]
    public string? InputClass { get; set; }

    /// <summary>Classes for each label.</summary>
    [HtmlAttributeName("query-label-class")]
    public string? LabelClass { get; set; }

    private protected override void Render(TagHelperOutput output) =>
        output.Containing().PostContent.AppendHtml(End(FieldOf(Min, MinAttribute), MinLabel)).AppendHtml(End(FieldOf(Max, MaxAttribute), MaxLabel));

    private TagHelperOutput End(FormField field, string? label)
    {
        var input = Html.Element("input", InputClass ?? Classes.TextBox);
        Controls.Entry(View, input, field);
        var name = Html.Element(
            "label", LabelClass ?? Classes.RangeLabel, label is null ? field.Label : field.Translate(label));
        return Html.Element("div", ItemClass ?? Classes.RangeItem)
            .Containing(name.With("for", input.Attributes["id"].Value), input);
    }
}
