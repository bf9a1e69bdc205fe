using System.Text.Json;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>What the server says of a page. wwwroot/state/manifest.ts describes its members.</summary>
internal sealed record PageManifest(string Query, string? Title, bool Whole, bool Own, PageManifest.Key[] Keys)
{
    public const string Selector = "[data-query-page]";

    public static PageManifest? Of(IHtmlDocument document) => document.QuerySelector(Selector) is IHtmlTemplateElement template
        ? JsonSerializer.Deserialize<PageManifest>(template.Content.TextContent, JsonSerializerOptions.Web)
        : null;

    /// <summary>The document's title with this page's in the place of the earlier one's, or null where that place is not certain.</summary>
    public string? TitleAfter(PageManifest earlier, string documentTitle) =>
        Title == earlier.Title || (Own && string.IsNullOrEmpty(Title)) ? documentTitle
        : !string.IsNullOrEmpty(Title) && earlier.Title == earlier.Title?.Trim() && documentTitle.Split(earlier.Title) is [var before, var after] ? before + Title + after
        : null;

    internal sealed record Key(string Name, string[] Values, bool List, string? Unticked);
}
