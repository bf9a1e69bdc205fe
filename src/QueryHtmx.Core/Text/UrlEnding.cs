namespace QueryHtmx;

/// <summary>Chat and mail programs take punctuation at the end of a URL for the sentence's, and cut it off.</summary>
internal static class UrlEnding
{
    /// <summary>The same URL, with such a last character escaped. wwwroot/state/query.ts does the same.</summary>
    public static string Guard(string url)
    {
        // Without its last = or /, or a lone ?, a URL means what it did.
        if (url is [] or [.., '=' or '?'] || char.IsLetterOrDigit(url[^1]))
        {
            return url;
        }

        var isInQuery = url.Contains('?', StringComparison.Ordinal);
        if (!isInQuery && url[^1] == '/')
        {
            return url;
        }

        var last = isInQuery && url[^1] == '+' ? ' ' : url[^1];
        return $"{url.AsSpan(..^1)}%{(int)last:X2}";
    }
}
