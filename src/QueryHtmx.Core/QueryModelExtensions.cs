namespace QueryHtmx;

/// <summary>What can be done with any query model.</summary>
public static class QueryModelExtensions
{
    /// <summary>The query string, with its <c>?</c>, or <c>""</c> when every key has its default.</summary>
    /// <param name="model">The state to write.</param>
    /// <param name="defaults">The values to leave out, in place of the type's own.</param>
    /// <param name="options">A key prefix.</param>
    public static string ToQueryString<T>(this T model, T? defaults = null, QueryOptions? options = null)
        where T : class, IQueryModel => QueryFrame.Of(model, defaults, options).Write(model);

    /// <summary>Puts the state into a URL, and keeps that URL's other keys and its fragment. It drops <c>handler</c>, which belongs to one request.</summary>
    /// <param name="model">The state to write.</param>
    /// <param name="url">A path or a whole URL.</param>
    /// <param name="defaults">The values to leave out, in place of the type's own.</param>
    /// <param name="options">A key prefix.</param>
    public static string ToUrl<T>(this T model, string url, T? defaults = null, QueryOptions? options = null)
        where T : class, IQueryModel => QueryFrame.Of(model, defaults, options).WriteInto(url, model);

    /// <summary>The keys whose values differ between two states. Lists and objects compare by content.</summary>
    public static IReadOnlyList<string> ChangedKeys<T>(this T model, T other)
        where T : class, IQueryModel
    {
        var frame = QueryFrame.Of(model, null, null);
        return [.. frame.Changes(model, other).Select(frame.KeyOf)];
    }

    /// <summary>A copy with one key, or all keys of a nested model, back at the default.</summary>
    /// <param name="model">The state to copy.</param>
    /// <param name="property">The property's name, as <c>nameof</c> gives it, or its key.</param>
    /// <param name="defaults">The defaults, in place of the type's own.</param>
    public static T Reset<T>(this T model, string property, T? defaults = null)
        where T : class, IQueryModel
    {
        var frame = QueryFrame.Of(model, defaults, null);
        return (T)frame.Reset(model, frame.Select([property]).Contains);
    }
}
