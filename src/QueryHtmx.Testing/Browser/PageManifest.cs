using System.Text.Json;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace QueryHtmx;

/// <summary>What the server says of a page. wwwroot/state/manifest.ts describes its members.</summary>
internal sealed record PageManifest(
    string Path, string? Route, string? PathValues, string Query, string? Title, bool Whole, bool Own, PageManifest.Key[] Keys)
{
    public const string Selector = "[data-query-page]";

    public static PageManifest? Of(IHtmlDocument document) => HolderIn(document) is { } holder
        ? JsonSerializer.Deserialize<PageManifest>(holder.TextContent, JsonSerializerOptions.Web)
        : null;

    public static PageManifest? In(string html) => Of(new HtmlParser().ParseDocument(html));

    /// <summary>Takes the place of the document's own.</summary>
    public void WriteTo(IHtmlDocument document) =>
        HolderIn(document)!.TextContent = JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    /// <summary>The document's title with this page's in the place of the earlier one's, or null where that place is not certain.</summary>
    public string? TitleAfter(PageManifest earlier, string documentTitle) =>
        Title == earlier.Title || (Own && string.IsNullOrEmpty(Title)) ? documentTitle
        : !string.IsNullOrEmpty(Title) && earlier.Title == earlier.Title?.Trim() && documentTitle.Split(earlier.Title) is [var before, var after] ? before + Title + after
        : null;

    /// <summary>Within an svg, a template is an element like any other.</summary>
    private static INode? HolderIn(IHtmlDocument document) =>
        document.QuerySelector(Selector) is var holder && holder is IHtmlTemplateElement template ? template.Content : holder;

    internal sealed record Key(
        string Name,
        string[] Values,
        bool List,
        string? Unticked,
        string? Shallow,
        string[]? Fallback,
        string? Separator,
        string? History);
}
