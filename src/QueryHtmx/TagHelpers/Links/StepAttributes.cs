using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Tells the script a link's or form's own choices.</summary>
internal static class StepAttributes
{
    public static void Add(TagHelperOutput element, QueryHistory history, QueryScroll scroll) => element
        .With("data-query-history", HistoryRule.NameOf(history))
        .With("data-query-scroll", scroll == QueryScroll.Top ? "top" : null);
}
