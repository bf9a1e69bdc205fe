using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace QueryHtmx;

/// <summary>Tells the developer of a definition that runs, but is unlikely to do what they mean.</summary>
internal static partial class DevelopmentLog
{
    private static readonly HttpContextAccessor Requests = new();
    private static readonly ConditionalWeakTable<Column, object> Reported = [];

    [LoggerMessage(10, LogLevel.Warning,
        "The key of the filter on '{Column}' is {Value} by default, which hides all other rows. {Mend}")]
    public static partial void DefaultFilters(this ILogger logger, string column, object value, string mend);

    [LoggerMessage(11, LogLevel.Warning,
        "{Column} is stored as text, so the database compares its spelling and not its value. Store it as a number.")]
    public static partial void ComparedAsText(this ILogger logger, string column);

    [LoggerMessage(12, LogLevel.Warning, "The data behind {Facet} is at fault. {Fault}")]
    public static partial void DataAtFault(this ILogger logger, string facet, string fault);

    /// <summary>The current request's log in any environment, since data goes wrong in production too.</summary>
    public static ILogger? Always() =>
        Requests.HttpContext?.RequestServices.GetService<ILoggerFactory>()?.CreateLogger("QueryHtmx");

    /// <summary>
    /// The current request's log, if that is in development and this is the first report on the column.
    /// </summary>
    public static ILogger? OnceFor(Column column)
    {
        var services = Requests.HttpContext?.RequestServices;
        return services?.GetService<IHostEnvironment>()?.IsDevelopment() == true && Reported.TryAdd(column, column)
            ? services.GetRequiredService<ILoggerFactory>().CreateLogger("QueryHtmx")
            : null;
    }
}
