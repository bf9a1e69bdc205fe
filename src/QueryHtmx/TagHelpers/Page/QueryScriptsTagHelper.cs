using System.Globalization;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Loads the browser script. Put it in the layout, after htmx.</summary>
/// <param name="versions">Supplied by dependency injection.</param>
[HtmlTargetElement("query-scripts")]
public sealed class QueryScriptsTagHelper(IFileVersionProvider versions) : TagHelper
{
    /// <summary>Supplied by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <summary>How long a request may take before it counts as failed. The default is 30 seconds.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>What the visitor reads when a request fails.</summary>
    public string ErrorMessage { get; set; } = "The page could not be updated.";

    /// <summary>The text of the button that tries again.</summary>
    public string RetryLabel { get; set; } = "Try again";

    /// <summary>Updates only what the server changed, so that widgets and whatever else scripts have done stay.</summary>
    public bool Keep { get; set; }

    /// <summary>Back and Forward show a remembered page at once, and then ask the server for it. It turns <see cref="Keep"/> on.</summary>
    public bool Instant { get; set; }

    /// <summary>Logs each step to the browser's console.</summary>
    public bool Debug { get; set; }

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var route = QueryServices.Of(ViewContext.HttpContext).ScriptRoute;
        if (Timeout <= TimeSpan.Zero && Timeout != System.Threading.Timeout.InfiniteTimeSpan)
        {
            throw new InvalidOperationException($"<query-scripts> has a timeout of {Timeout}, so every request would fail. Give it a positive one, or Timeout.InfiniteTimeSpan.");
        }

        // A browser's timer fires at once if it is set for longer than this.
        var timeout = Timeout > TimeSpan.Zero ? Math.Min(Timeout.TotalMilliseconds, int.MaxValue) : int.MaxValue;
        var pathBase = ViewContext.HttpContext.Request.PathBase;
        var url = $"{pathBase.ToUriComponent()}/{route ?? QueryServices.ScriptPath}";
        output.TagName = "script";
        output.Containing().With("src", route is null ? versions.AddFileVersionToPath(pathBase, url) : url)
            .With("data-timeout", timeout.ToString(CultureInfo.InvariantCulture))
            .With("data-error-message", ErrorMessage)
            .With("data-retry-label", RetryLabel)
            .WithFlag("data-keep", Keep)
            .WithFlag("data-instant", Instant)
            .WithFlag("data-debug", Debug);
    }
}
