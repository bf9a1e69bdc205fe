using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>Puts a model into a URL, its path values included. A test knows no routes, so the page is asked.</summary>
internal static partial class ModelPath
{
    /// <summary>The URL at which a page has a state.</summary>
    /// <param name="frame">The model, as the page binds it.</param>
    /// <param name="url">A path, which may hold path values or a route's parameters for them.</param>
    /// <param name="state">The state, or null to leave the URL as it is.</param>
    /// <param name="read">Gives the HTML at a URL, or null where there is no page.</param>
    public static async Task<string> UrlOfAsync(
        QueryFrame frame, string url, object? state, Func<string, Task<string?>> read)
    {
        if (state is null)
        {
            return url;
        }

        var filled = Parameter().Replace(url, parameter => Fill(parameter, frame, state));
        var written = frame.WriteInto(filled.Length == 0 && url.Length > 0 ? "/" : filled, state);
        var path = UrlParts.Split(written).Path.ToString();
        var missing = frame.Schema.PathFields.Where(field => !Holds(path, field.TextsIn(state).Where(text => text != ""))).ToList();
        if (missing.Count == 0)
        {
            return written;
        }

        // A value that the URL itself gives wins over the model's. A default is only written if the route needs it.
        var given = await PathValuesAtAsync(written, read).ConfigureAwait(false);
        missing.RemoveAll(field => given is not null
            && (given.Get(frame.KeyOf(field)) is not null || field.IsSameIn(state, frame.Defaults)));
        if (missing.Count == 0)
        {
            return written;
        }

        var longer = path.TrimEnd('/') + string.Concat(missing.Select(field => SegmentsOf(field, state, isCatchAll: true)))
            + written[path.Length..];
        var found = await PathValuesAtAsync(longer, read).ConfigureAwait(false);
        var arrived = frame.Read(null, found?.ToQueryString()).Value;
        return missing.Find(field => !field.IsSameIn(state, arrived)) is not { } lost
            ? found is null ? written : longer
            : throw new InvalidOperationException(
                $"'{url}' has no place for {lost.Property.Name}, and the page does not take it at the end of its path. "
                + $"Write the URL as the page's route, such as \"/shop/{{{lost.Key}}}/reviews\".");
    }

    /// <summary>Whether a path has each of these texts as one or more of its segments.</summary>
    public static bool Holds(string path, IEnumerable<string> texts)
    {
        var segments = $"{Uri.UnescapeDataString(path)}/";
        return texts.All(text => segments.Contains($"/{text}/", StringComparison.Ordinal));
    }

    private static async Task<QueryPairs?> PathValuesAtAsync(string url, Func<string, Task<string?>> read)
    {
        var html = await read(url).ConfigureAwait(false);
        return html is null ? null : QueryPairs.Read(PageManifest.In(html)?.PathValues);
    }

    private static string Fill(Match parameter, QueryFrame frame, object state)
    {
        var name = parameter.Groups["name"].Value;
        var field = Array.Find(frame.Schema.PathFields, other => other.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
        return field is null ? parameter.Value : SegmentsOf(field, state, parameter.Groups["stars"].Success);
    }

    /// <summary>With the slash before them. A catch-all parameter keeps the slashes of a single value.</summary>
    private static string SegmentsOf(QueryField field, object state, bool isCatchAll)
    {
        var keepsSlashes = isCatchAll && field.Shape != FieldShape.List;
        var segments = field.TextsIn(state).SelectMany(text => keepsSlashes ? text.Split('/') : [text]);
        return string.Concat(segments.Where(text => text != "").Select(text => "/" + Uri.EscapeDataString(text)));
    }

    [GeneratedRegex(@"/\{(?<stars>\*+)?(?<name>[\w.-]+)[^{}]*\}")]
    private static partial Regex Parameter();
}
