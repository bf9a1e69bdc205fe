using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace QueryHtmx;

/// <summary>
/// What a bulk form posts: some rows, or all matching rows but some. Bind it with <c>[BindProperty]</c>, and give it to
/// the list's <c>SelectAsync</c>.
/// </summary>
[ModelBinder(typeof(Binder))]
public sealed class QuerySelection
{
    /// <summary>Follows the selection's name in that of the box for all matching rows.</summary>
    internal const string AllSuffix = ".all";

    /// <summary>Follows it in that of each row that the script has seen unticked since.</summary>
    internal const string ExceptSuffix = ".not";

    /// <summary>Whether nothing is ticked.</summary>
    public bool IsEmpty => All is null && Ids is [];

    /// <summary>The ticked rows, or the unticked ones among all matching.</summary>
    internal IReadOnlyList<string> Ids { get; init; } = [];

    /// <summary>A stamp of the filters under which all matching rows were ticked, and how many the page said.</summary>
    internal (string Stamp, int Count)? All { get; init; }

    internal static string ValueOf(string stamp, int count) =>
        string.Create(CultureInfo.InvariantCulture, $"{stamp}.{count}");

    /// <summary>Text that is no such value has no stamp, and so selects nothing.</summary>
    private static (string Stamp, int Count) AllIn(string value) =>
        value.Split('.') is [var stamp, var number]
            && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? (stamp, count)
            : ("", 0);

    private sealed class Binder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            // MVC gives no name where the form has no field of it.
            var name = bindingContext.ModelName is "" ? bindingContext.FieldName : bindingContext.ModelName;
            string[] ValuesOf(string suffix) => [.. bindingContext.ValueProvider.GetValue(name + suffix).Distinct()];

            bindingContext.Result = ModelBindingResult.Success(ValuesOf(AllSuffix) is [var all, ..]
                ? new QuerySelection { All = AllIn(all), Ids = ValuesOf(ExceptSuffix) }
                : new QuerySelection { Ids = ValuesOf("") });
            return Task.CompletedTask;
        }
    }
}
