using System.Globalization;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// Draws a range's counts as bars in the current colour, which are pale outside the chosen range. It needs no inline
/// style, and fills whatever size the <c>svg</c> is given.
/// </summary>
[HtmlTargetElement("svg", Attributes = HistogramAttribute + "," + ResultsAttribute)]
public sealed class QueryHistogramTagHelper : QueryTagHelper
{
    private const string HistogramAttribute = "query-histogram";
    private const int Step = 10;
    private const int Height = 100;

    /// <summary>So that a bar with few rows can be told from one with none.</summary>
    private const int LeastHeight = 2;

    /// <summary>The range.</summary>
    [HtmlAttributeName(HistogramAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>The results that have its histogram.</summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults Results { get; set; } = null!;

    private protected override void Render(TagHelperOutput output)
    {
        if (FacetView.Find(Results, For.Name) is not { Shape: FacetShape.Histogram } facet)
        {
            throw new InvalidOperationException(
                $"{ResultsAttribute} has no histogram for '{For.Name}'. "
                + "Add .Histogram(query => ..., row => ...) to the list's definition.");
        }

        var most = facet.Choices.Max(bar => bar.Count) ?? 0;
        var texts = facet.Choices.Select(
            bar => string.Create(CultureInfo.CurrentCulture, $"{bar.Label}: {bar.Count:N0}")).ToList();
        foreach (var (index, bar) in facet.Choices.Index())
        {
            var height = bar.Count > 0 ? Math.Max(LeastHeight, (int)((long)Height * bar.Count.Value / most)) : 0;
            output.PostContent.AppendHtml(Html.Element("rect")
                .With("x", index * Step).With("y", Height - height).With("width", Step - 1).With("height", height)
                .With("opacity", facet.Outside.Contains(bar.Value!) ? "0.25" : null)
                .Containing(Html.Element("title", text: texts[index])));
        }

        output.Containing().With("viewBox", $"0 0 {Math.Max(1, (texts.Count * Step) - 1)} {Height}")
            .With("preserveAspectRatio", "none").With("fill", "currentColor")
            .With("role", texts is [] ? "presentation" : "img")
            .With("aria-label", texts is [] ? null : string.Join("; ", texts));
    }
}
