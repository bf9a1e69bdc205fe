using System.Globalization;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>
/// A checkbox that selects all matching rows, on every page. Its text has their number in place of <c>{0}</c>. The tick
/// goes when the filters change.
/// </summary>
[HtmlTargetElement("label", Attributes = MatchingAttribute + "," + ResultsAttribute)]
public sealed class QuerySelectMatchingTagHelper : QueryTagHelper
{
    private const string MatchingAttribute = "query-select-matching";

    /// <summary>The page's <see cref="QuerySelection"/>.</summary>
    [HtmlAttributeName(MatchingAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>The results, which must have a total.</summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults Results { get; set; } = null!;

    private protected override void Render(TagHelperOutput output)
    {
        if (For.Metadata.ModelType != typeof(QuerySelection)
            || Results is not ITableResults { Total: { } total, FilterStamp: { } stamp })
        {
            throw new InvalidOperationException(
                $"{MatchingAttribute}=\"{For.Name}\" needs a [BindProperty] QuerySelection, "
                + "and results that have a total. Load them with LoadTableAsync, or with counted pages.");
        }

        var format = output.Content.IsEmptyOrWhiteSpace ? "All {0} matching" : Html.TextOf(output.Content)!.Trim();
        var box = Html.Element("input", Classes.ChoiceInput).With("type", "checkbox")
            .With("name", For.Name + QuerySelection.AllSuffix).With("value", QuerySelection.ValueOf(stamp, total))
            .With("id", ElementIds.Selection(For.Name + QuerySelection.AllSuffix))
            .With("data-query-select-matching", For.Name).With("autocomplete", "off").WithFlag("disabled", total == 0);
        output.Containing().Content.SetHtmlContent(box)
            .Append(
                " "
                    + format.Replace(
                        "{0}", total.ToString("N0", CultureInfo.CurrentCulture), StringComparison.Ordinal));
    }
}
