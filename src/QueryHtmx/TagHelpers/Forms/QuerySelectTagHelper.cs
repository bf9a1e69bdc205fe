using System.Globalization;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A select for a key. Left empty, it lists the enum's members or the allowed values. For a list it is a multi-select.</summary>
[HtmlTargetElement("select", Attributes = ForAttribute)]
public sealed class QuerySelectTagHelper : QueryTagHelper
{
    private bool _isOwnControl;

    /// <summary>A property of a bound model.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Options to add after any that are written out.</summary>
    [HtmlAttributeName("query-items")]
    public IEnumerable<QueryChoice>? Items { get; set; }

    /// <summary>The results whose facet gives those options, in place of <c>query-items</c>.</summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults? Results { get; set; }

    /// <summary>The label of the option for no value.</summary>
    [HtmlAttributeName("query-empty-label")]
    public string EmptyLabel { get; set; } = "Any";

    private protected override void Open(TagHelperContext context)
    {
        _isOwnControl = QueryRequestTagHelper.IsFor(context, For);
        if (_isOwnControl)
        {
            return;
        }

        Forms.Select = context.AllAttributes.ContainsName("asp-items")
            ? throw new InvalidOperationException($"<select> has both 'asp-items' and '{ForAttribute}'. Remove 'asp-items' for an enum, or else give QueryChoices with 'query-items'.")
            : (FieldOf(For, ForAttribute), []);
    }

    private protected override void Render(TagHelperOutput output)
    {
        if (_isOwnControl)
        {
            return;
        }

        var (field, written) = Forms.Select!.Value;
        Forms.Select = null;
        Controls.Attach(View, output.Containing().WithFlag("multiple", field.IsList), field);

        // A value that no option has gets one, or the control would show another state than the page's.
        var isAuthored = written.Any(text => text != "");
        var items = Items
            ?? (Results is null ? null : FacetView.Of(Results, field).Shown(field).SelectMany(FacetView.SelfAndBelow));
        var options = isAuthored && items is null ? [] : field.Options(items, isAuthored ? null : EmptyLabel);
        var current = field.Texts.Count == 0 && !field.IsList ? [("", field.Translate(EmptyLabel), null)] : field.Texts.Select(text => (text, field.LabelOf(text), (int?)null));
        foreach (var (text, label, count) in options.Concat(current).Where(option => written.Add(option.Item1)))
        {
            var shown = count is null ? label : string.Create(CultureInfo.CurrentCulture, $"{Bidi.IsolatedText(label)} ({count:N0})");
            output.PostContent.AppendHtml(Html.Element("option", text: shown).With("value", text).WithFlag("selected", field.IsSelected(text)));
        }

        Controls.JoinForm(View, output);
    }
}
