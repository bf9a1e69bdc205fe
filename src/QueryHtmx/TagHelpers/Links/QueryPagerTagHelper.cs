using System.Globalization;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Links to the previous and next page, the first and last, and those around the current one. It is hidden while there is one page.</summary>
[HtmlTargetElement("nav", Attributes = PagerAttribute + "," + PageCountAttribute)]
[HtmlTargetElement("nav", Attributes = PagerAttribute + "," + ResultsAttribute)]
public sealed class QueryPagerTagHelper : QueryLinksTagHelper
{
    private const string PagerAttribute = "query-pager";
    private const string PageCountAttribute = "query-page-count";

    /// <summary>The property that holds the page number.</summary>
    [HtmlAttributeName(PagerAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>How many pages there are.</summary>
    [HtmlAttributeName(PageCountAttribute)]
    public int PageCount { get; set; }

    /// <summary>The results, in place of a count. Where the key is a cursor, there are only the links to the previous and the next page.</summary>
    [HtmlAttributeName(ResultsAttribute)]
    public IQueryResults? Results { get; set; }

    /// <summary>How many pages are listed on each side of the current one. The default is 2.</summary>
    [HtmlAttributeName("query-window")]
    public int Window { get; set; } = 2;

    /// <summary>The text of the link to the previous page.</summary>
    [HtmlAttributeName("query-previous-label")]
    public string PreviousLabel { get; set; } = "Previous";

    /// <summary>The text of the link to the next page.</summary>
    [HtmlAttributeName("query-next-label")]
    public string NextLabel { get; set; } = "Next";

    /// <summary>Classes for the <c>ul</c>.</summary>
    [HtmlAttributeName("query-list-class")]
    public string? ListClass { get; set; }

    /// <summary>Classes for each <c>li</c>.</summary>
    [HtmlAttributeName("query-item-class")]
    public string? ItemClass { get; set; }

    /// <summary>Classes for each link, and for the <c>span</c> that stands in for one.</summary>
    [HtmlAttributeName("query-link-class")]
    public string? LinkClass { get; set; }

    /// <summary>Further classes for the current page's <c>li</c>.</summary>
    [HtmlAttributeName("query-current-class")]
    public string? CurrentClass { get; set; }

    /// <summary>Further classes for an <c>li</c> that leads nowhere.</summary>
    [HtmlAttributeName("query-disabled-class")]
    public string? DisabledClass { get; set; }

    private protected override void Render(TagHelperOutput output)
    {
        // Page numbers as the URL has them, so that a zero-based property with QueryFormat.OneBased works too.
        var key = FieldOf(For, PagerAttribute);
        if (Results is not null && key is { Scalar.Kind: ValueKind.Text, IsList: false })
        {
            RenderNeighbours(output, key, Results);
            return;
        }

        if (key.Scalar.Kind != ValueKind.Integer || key.IsList)
        {
            throw new InvalidOperationException($"{PagerAttribute}=\"{For.Name}\" is not a whole number. Name the property that holds the page number.");
        }

        var current = Number(key.Scalar.Write(key.Field.ValueIn(key.Binding.Model))) ?? 1;
        var known = Results is null ? PageCount : Results.PageCount ?? current + (Results.NextPage is null ? 0 : 1);
        var last = Math.Min(known, Number(key.Scalar.Range.Max) ?? known);
        var list = Html.Element("ul", ListClass ?? Classes.PagerList)
            .Containing(Item(key, Math.Min(current - 1, last), last, key.Translate(PreviousLabel), rel: "prev"));
        long listed = 0;
        foreach (var number in Listed(current, last))
        {
            if (number > listed + 1)
            {
                list.Containing(Item(key, 0, last, "…").With("aria-hidden", "true"));
            }

            list.Containing(Item(key, listed = number, last, number.ToString("N0", CultureInfo.CurrentCulture), isCurrent: number == current));
        }

        list.Containing(Item(key, current + 1, last, key.Translate(NextLabel), rel: "next"));
        output.Containing(list).With("aria-label", key.Translate("Pages")).WithFlag("hidden", last <= 1 && current <= 1);
    }

    private static long? Number(string? text) => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private void RenderNeighbours(TagHelperOutput output, FormField key, IQueryResults results)
    {
        TagHelperOutput Neighbour(IQueryModel? state, string label, string rel) =>
            Item(key, state is null ? null : key.Field.ValueIn(state) ?? "", key.Translate(label), rel);

        var list = Html.Element("ul", ListClass ?? Classes.PagerList)
            .Containing(
                Neighbour(results.PreviousPage, PreviousLabel, "prev"), Neighbour(results.NextPage, NextLabel, "next"));
        output.Containing(list).With("aria-label", key.Translate("Pages")).WithFlag("hidden", (results.PreviousPage ?? results.NextPage) is null);
    }

    /// <summary>A gap never stands for a single page, since the page itself takes no more room.</summary>
    private IEnumerable<long> Listed(long current, long last)
    {
        var (from, to) = (Math.Min(current, last) - Window, Math.Max(current, 1) + Window);
        for (long number = 1; number <= last; number++)
        {
            yield return number;
            number = number == 1 && from > 3 ? from - 1 : number == to && to < last - 2 ? last - 1 : number;
        }
    }

    private TagHelperOutput Item(FormField key, long number, long last, string text, string? rel = null, bool isCurrent = false)
    {
        var page = number >= 1 && number <= last ? key.Scalar.Parse(number.ToString(CultureInfo.InvariantCulture)) : null;
        return Item(key, page, text, rel, isCurrent);
    }

    private TagHelperOutput Item(FormField key, object? page, string text, string? rel, bool isCurrent = false)
    {
        var linkClass = LinkClass ?? Classes.PagerLink;
        var content = page is null
            ? Html.Element("span", linkClass, text).With("aria-disabled", rel is null ? null : "true")
            : Link(
                Html.Element("a", linkClass, text).With("rel", rel).With("aria-current", isCurrent ? "page" : null),
                key,
                page);
        return Html.Element("li", ItemClass ?? Classes.PagerItem)
            .WithClasses(page is null ? DisabledClass ?? Classes.PagerDisabled : null)
            .WithClasses(page is not null && isCurrent ? CurrentClass ?? Classes.PagerCurrent : null)
            .Containing(content);
    }
}
