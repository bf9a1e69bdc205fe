using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A link that sorts by a column, and turns the direction round on the next click. On a <c>th</c> it also sets <c>aria-sort</c>.</summary>
[HtmlTargetElement("th", Attributes = SortAttribute)]
[HtmlTargetElement("a", Attributes = SortAttribute)]
public sealed class QuerySortTagHelper : QueryLinksTagHelper
{
    private const string SortAttribute = "query-sort";
    private const string AscendingAttribute = "query-ascending";
    private const string DescendingAttribute = "query-descending";

    /// <summary>The property that holds the order.</summary>
    [HtmlAttributeName(SortAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Its value for this column, ascending.</summary>
    [HtmlAttributeName(AscendingAttribute)]
    public object? Ascending { get; set; }

    /// <summary>Its value for this column, descending.</summary>
    [HtmlAttributeName(DescendingAttribute)]
    public object? Descending { get; set; }

    /// <summary>Whether the first click sorts descending, as suits dates.</summary>
    [HtmlAttributeName("query-descending-first")]
    public bool DescendingFirst { get; set; }

    /// <summary>Classes for the link inside a <c>th</c>.</summary>
    [HtmlAttributeName("query-link-class")]
    public string? LinkClass { get; set; }

    /// <summary>Whether a plain click adds the column to a list of orders, as a click with Shift always does.</summary>
    [HtmlAttributeName("query-adds")]
    public bool Adds { get; set; }

    private protected override void Render(TagHelperOutput output)
    {
        var key = FieldOf(For, SortAttribute);
        var (ascending, descending) = (key.Convert(Ascending, AscendingAttribute), key.Convert(Descending, DescendingAttribute));
        if ((ascending ?? descending) is null)
        {
            throw new InvalidOperationException($"{SortAttribute} has no value to set. Give it {AscendingAttribute}, {DescendingAttribute} or both.");
        }

        if (Adds && !key.IsList)
        {
            throw new InvalidOperationException($"query-adds needs a list of orders, and '{For.Name}' holds one. Make it a list.");
        }

        SortLink(output, key, new(ascending, descending, DescendingFirst, Adds), LinkClass);
    }
}
