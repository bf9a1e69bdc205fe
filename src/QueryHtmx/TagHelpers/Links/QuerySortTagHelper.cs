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

    private protected override void Render(TagHelperOutput output)
    {
        var key = FieldOf(For, SortAttribute);
        var (ascending, descending) = (key.Convert(Ascending, AscendingAttribute), key.Convert(Descending, DescendingAttribute));
        if ((ascending ?? descending) is null)
        {
            throw new InvalidOperationException($"{SortAttribute} has no value to set. Give it {AscendingAttribute}, {DescendingAttribute} or both.");
        }

        var current = key.Field.TextsIn(key.Binding.Model).FirstOrDefault();
        var direction = current == key.Scalar.Write(ascending) ? "ascending" : current == key.Scalar.Write(descending) ? "descending" : null;
        var next = direction == "ascending" || (direction is null && DescendingFirst) ? descending ?? ascending : ascending ?? descending;
        var link = output.TagName == "a" ? output : Html.Element("a", LinkClass);

        // aria-sort is valid on a header cell only.
        Link(link, key, key.Field.FromItems([next!])).With("data-query-sort", direction);
        if (link != output)
        {
            output.Content.MoveTo(link.Content);
            output.With("scope", "col").With("aria-sort", direction).Containing(link);
        }
    }
}
