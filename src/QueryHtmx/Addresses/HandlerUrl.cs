namespace QueryHtmx;

/// <summary>Puts the state into the URL of a handler or an action, whose own keys win.</summary>
internal static class HandlerUrl
{
    /// <summary>With the present state.</summary>
    public static string Of(PageAddress address, string? url) => Merge(address, url, address.Path + address.ValidQuery);

    /// <summary>With one model changed, or with a model that this page does not write.</summary>
    public static string Of(PageAddress address, string url, BoundQuery? binding, IQueryModel model)
    {
        if (binding is { IsWritten: true })
        {
            return Merge(address, url, address.With(binding, model), binding, model);
        }

        var own = QueryPairs.Read((binding?.Frame ?? model.Schema.Frame).Write(model));
        var following = address.CrossPagePairsOf(address.ValidQuery).Where(pair => own.Get(pair.Key) is null);
        return Join(address, url, address.Path, own.Concat(following));
    }

    private static string Merge(PageAddress address, string? url, string state, BoundQuery? changed = null, object? model = null)
    {
        var pairs = QueryPairs.Read(state);
        var path = UrlParts.Split(url).Path.ToString();
        if (!IsThisPage(address, path))
        {
            // Another action does not know this page's own defaults.
            var defaults = from binding in address.Page.Bindings
                           where binding.IsWritten
                           from field in binding.Frame.Changes(binding.Frame.Defaults, binding.Frame.Schema.Defaults)
                           where !field.IsInPath && field.IsSameIn(binding == changed ? model! : binding.Model, binding.Frame.Defaults)
                           from pair in binding.Frame.PairsOf(field, binding.Frame.Defaults, evenIfDefault: true)
                           where pairs.Get(pair.Key) is null
                           select pair;
            pairs = new(pairs.Concat(defaults));
        }

        return Join(address, url, UrlParts.Split(state).Path.ToString(), pairs);
    }

    private static string Join(PageAddress address, string? url, string pagePath, IEnumerable<KeyValuePair<string, string>> state)
    {
        var parts = UrlParts.Split(url);
        var (path, own) = (parts.Path.ToString(), QueryPairs.Decode(parts.Query));
        var query = new QueryPairs(state.Where(pair => own.Get(pair.Key) is null).Concat(own)).ToQueryString();
        return string.Concat(UrlEnding.Guard((IsThisPage(address, path) ? pagePath : path) + query), parts.Fragment);
    }

    /// <summary>ASP.NET's helpers write the page's route, where the visitor may have come by another path.</summary>
    private static bool IsThisPage(PageAddress address, string path) =>
        path == "" || Paths.AreSame(path, address.Page.Step.Location.Route);
}
