using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>Puts the roots of a partial response into the page.</summary>
internal static class Update
{
    /// <summary>Returns false where the response lacks the title or a root, which only the layout can supply.</summary>
    public static bool TryApply(IHtmlDocument document, IHtmlDocument received, PageManifest shown, PageManifest next)
    {
        var title = received.QuerySelector("head title") is null ? next.TitleAfter(shown, document.Title ?? "") : received.Title;
        var roots = (next.Own ? received.Body!.Children.Where(child => !IsOutOfBand(child)) : RootsOf(received)).ToList();
        var known = roots.FindAll(root => root.Id is { Length: > 0 } id && document.GetElementById(id) is not null);
        if (title is null || !(next.Own || (known.Count == roots.Count && known.Count == RootsOf(document).Count())))
        {
            return false;
        }

        // At the end of the body, since a region in the layout may hold it.
        document.QuerySelector(PageManifest.Selector)!.Remove();
        document.Body!.Append(document.Adopt(received.QuerySelector(PageManifest.Selector)!));
        var outOfBand = next.Own ? received.Body!.Children.Where(IsOutOfBand).ToList() : [];
        outOfBand.ForEach(element => element.Remove());
        known.ForEach(root => document.GetElementById(root.Id!)!.Replace(document.Adopt(root)));
        var isAllOutOfBand = outOfBand.Count > 0 && string.IsNullOrWhiteSpace(received.Body!.InnerHtml);
        if (known.Count == 0 && !isAllOutOfBand)
        {
            document.QuerySelector("[data-query-region]")?.InnerHtml = received.Body!.InnerHtml;
        }

        document.Title = title;
        return true;
    }

    /// <summary>A region in the layout may hold the page's own roots, which are then part of it.</summary>
    private static IEnumerable<IElement> RootsOf(IHtmlDocument document) =>
        document.QuerySelectorAll("[data-query-root]").Where(root => root.ParentElement?.Closest("[data-query-root]") is null);

    /// <summary>Such swaps are htmx's own work, which needs a browser.</summary>
    private static bool IsOutOfBand(IElement element) => element.Matches("[hx-swap-oob],[data-hx-swap-oob],hx-partial");
}
