using Microsoft.Extensions.Logging;

namespace QueryHtmx;

/// <summary>Everything that is logged, under the category <c>QueryHtmx</c>. Visitors' text is logged encoded, so that it cannot forge a line.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Debug, "Pushed {Address}, because {Reason}.")]
    public static partial void Pushed(this ILogger logger, string address, string reason);

    [LoggerMessage(2, LogLevel.Debug, "Replaced the address with {Address}, because {Reason}.")]
    public static partial void Replaced(this ILogger logger, string address, string reason);

    [LoggerMessage(3, LogLevel.Debug, "Rejected {Pair}: {Reason}")]
    public static partial void Rejected(this ILogger logger, string pair, string reason);

    [LoggerMessage(4, LogLevel.Debug, "Redirected to the tidy address {Address}.")]
    public static partial void Tidied(this ILogger logger, string address);

    [LoggerMessage(5, LogLevel.Warning, "Wrote a URL of {Length} characters for {Path}. Some servers, proxies and mail programs cut URLs over 2,000. Use shorter keys, QueryListStyle.Comma or Compress.")]
    public static partial void LongUrl(this ILogger logger, int length, string path);

    [LoggerMessage(6, LogLevel.Warning, "The handler set {Pair} in '{Model}', which a fresh load would reject: {Reason} Assign only values that the model allows.")]
    public static partial void InvalidCorrection(this ILogger logger, string pair, string model, string reason);

    [LoggerMessage(7, LogLevel.Warning, "{Path} is not stored in the output cache, which runs too early to tell its responses apart. Call app.UseOutputCache() after app.{Middleware}().")]
    public static partial void CacheTooEarly(this ILogger logger, string path, string middleware);

    [LoggerMessage(8, LogLevel.Warning, "A <cache> in {View} saves nothing, since it holds a <{Element}> that follows the state. Move that out of the <cache>, or cache its data instead.")]
    public static partial void NeverCached(this ILogger logger, string? view, string element);

    [LoggerMessage(9, LogLevel.Debug, "A codec or a rule of {Model} threw, which has become an issue.")]
    public static partial void RuleThrew(this ILogger logger, Exception exception, string model);
}
