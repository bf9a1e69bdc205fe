namespace QueryHtmx;

/// <summary>A URL cut at its <c>?</c> and <c>#</c>. The query has no <c>?</c>; the fragment keeps its <c>#</c>.</summary>
internal readonly ref struct UrlParts(ReadOnlySpan<char> path, ReadOnlySpan<char> query, ReadOnlySpan<char> fragment)
{
    public ReadOnlySpan<char> Path { get; } = path;

    public ReadOnlySpan<char> Query { get; } = query;

    public ReadOnlySpan<char> Fragment { get; } = fragment;

    public static UrlParts Split(ReadOnlySpan<char> url)
    {
        var hash = url.IndexOf('#');
        var rest = hash < 0 ? url : url[..hash];
        var mark = rest.IndexOf('?');
        return mark < 0 ? new(rest, [], url[rest.Length..]) : new(rest[..mark], rest[(mark + 1)..], url[rest.Length..]);
    }

    /// <summary>The query of a URL or a path, or the text itself where it is a bare query such as <c>q=why?</c>.</summary>
    public static ReadOnlySpan<char> QueryOf(ReadOnlySpan<char> text)
    {
        var parts = Split(text);
        var firstPair = parts.Path.IndexOfAny('=', '&');
        var isBareQuery = firstPair >= 0 && !parts.Path[..firstPair].Contains('/');
        return isBareQuery ? text[..^parts.Fragment.Length] : parts.Query;
    }
}
