using System.Globalization;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A link that shows more rows below those that are there. It is hidden once all are shown, or the cap is reached.</summary>
[HtmlTargetElement("a", Attributes = MoreAttribute + "," + TotalAttribute)]
[HtmlTargetElement("a", Attributes = MoreAttribute + "," + ResultsAttribute)]
public sealed class QueryMoreTagHelper : QueryLinksTagHelper
{
    private const string MoreAttribute = "query-more";
    private const string TotalAttribute = "query-total";

    /// <summary>The property that holds how many rows are shown. Its default is the step, and its <c>[Range]</c> gives the cap.</summary>
    [HtmlAttributeName(MoreAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>How many rows there are, or any number above those shown where there are more.</summary>
    [HtmlAttributeName(TotalAttribute)]
    public int Total { get; set; }

    /// <summary>The results, in place of a total.</summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults? Results { get; set; }

    /// <summary>Follows the link as it comes into sight.</summary>
    [HtmlAttributeName("query-on-scroll")]
    public bool OnScroll { get; set; }

    private protected override void Render(TagHelperOutput output)
    {
        var key = FieldOf(For, MoreAttribute);
        var (shown, step) = (key.Field.ValueIn(key.Binding.Model), key.Field.ValueIn(key.Binding.Frame.Defaults));
        if (shown is not int count || step is not (int and > 0) || !int.TryParse(key.Scalar.Range.Max, CultureInfo.InvariantCulture, out var cap))
        {
            throw new InvalidOperationException(
                $"{MoreAttribute}=\"{For.Name}\" needs an int with a positive default and a cap, so that no address can ask for every row. "
                + "Declare it like [Query(ResetOnChange = true), Range(1, 500)] int Count = 20.");
        }

        // Back should leave the list, and not shorten it.
        History = History == QueryHistory.Auto ? QueryHistory.Replace : History;
        Link(output, key, (int)Math.Min((long)count + (int)step, cap)).OrText(key.Translate("Show more"));
        var hasMore = Results is null ? count < Total : Results.NextPage is not null;
        output.With("data-query-more", OnScroll ? "scroll" : "").WithFlag("hidden", !hasMore || count >= cap);
    }
}
