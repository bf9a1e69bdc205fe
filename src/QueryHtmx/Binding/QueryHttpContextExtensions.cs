using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>Reaches a request's state from anywhere.</summary>
public static class QueryHttpContextExtensions
{
    /// <summary>
    /// The page's state and its issues, as they were parsed once for this request. A model that the page does not bind is
    /// read with its own defaults, and without validators.
    /// </summary>
    /// <param name="context">The request.</param>
    /// <param name="prefix">Which one, where the page binds the model twice.</param>
    public static QueryResult<T> GetQuery<T>(this HttpContext context, string? prefix = null)
        where T : class, IQueryModel<T>
    {
        var page = PageState.Of(context);
        var binding = page.Bindings.Concat(page.Unbound).Matching(typeof(T), prefix);
        if (binding is null)
        {
            var site = Unbound<T>.Sites.GetOrAdd(prefix ?? "", _ => new(typeof(T).Name, new() { Prefix = prefix, ReadOnly = true }));
            page.Unbound.Add(binding = new(site, page.Read(site, null)));
        }

        return new((T)binding.Model, binding.Issues, binding.Read.Source);
    }

    /// <summary>Whether the script asks for just the regions. A handler that prefers its own partial view returns it then.</summary>
    public static bool IsQueryPartial(this HttpRequest request) => PageState.StepOf(request.HttpContext).WantsRegions;

    /// <summary>Whether a link is being fetched before any click. After an answer other than the page, such as a 204, a click asks again.</summary>
    public static bool IsQueryPrefetch(this HttpRequest request) => request.Headers.ContainsKey(Protocol.Prefetch);

    /// <summary>In answer to any htmx request from a query page, has that page render its present address again.</summary>
    public static void RefreshQuery(this HttpResponse response) => response.Headers[Protocol.Refresh] = "true";

    /// <summary>The one binding of a model, or null.</summary>
    internal static BoundQuery? Matching(this IEnumerable<BoundQuery> bindings, Type model, string? prefix) =>
        bindings.Where(binding => binding.Frame.Schema.ModelType == model && (prefix is null || binding.Frame.Prefix == QueryFrame.StartOfKeys(prefix))).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => several.Find(binding => binding.Site.Attribute.Prefix is null) ?? throw new InvalidOperationException(
                $"This page binds {model.Name} more than once. Say which one you mean by its prefix: {string.Join(" or ", several.Select(binding => $"\"{binding.Site.Attribute.Prefix}\""))}."),
        };

    private static class Unbound<T>
        where T : class, IQueryModel<T>
    {
        public static readonly ConcurrentDictionary<string, BindingSite<T>> Sites = [];
    }
}
