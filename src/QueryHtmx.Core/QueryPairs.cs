using System.Collections;

namespace QueryHtmx;

/// <summary>All pairs of a query string as text, in order, decoded as a browser's <c>URLSearchParams</c> decodes them.</summary>
public sealed class QueryPairs : IReadOnlyList<KeyValuePair<string, string>>
{
    private readonly List<KeyValuePair<string, string>> _pairs;

    internal QueryPairs(IEnumerable<KeyValuePair<string, string>> pairs) => _pairs = [.. pairs];

    private QueryPairs() => _pairs = [];

    /// <inheritdoc/>
    public int Count => _pairs.Count;

    /// <inheritdoc/>
    public KeyValuePair<string, string> this[int index] => _pairs[index];

    /// <summary>Reads a query string, a path or a whole URL.</summary>
    public static QueryPairs Read(string? url) => Decode(UrlParts.QueryOf(url));

    /// <summary>The first value of a key, matched in any case, or null.</summary>
    public string? Get(string key) => _pairs.Find(pair => Has(pair, key)).Value;

    /// <summary>All values of a key, matched in any case.</summary>
    public IReadOnlyList<string> GetAll(string key) => [.. _pairs.Where(pair => Has(pair, key)).Select(pair => pair.Value)];

    /// <summary>A copy in which the key has these values, at the place of its first. With no values, the key is removed.</summary>
    public QueryPairs With(string key, params IEnumerable<string> values)
    {
        var first = _pairs.FindIndex(pair => Has(pair, key));
        var copy = new QueryPairs(_pairs.Where(pair => !Has(pair, key)));
        copy._pairs.InsertRange(first < 0 ? copy.Count : first, values.Select(value => KeyValuePair.Create(key, value)));
        return copy;
    }

    /// <summary>The query string, with its <c>?</c>, or <c>""</c> when there is no pair.</summary>
    public string ToQueryString()
    {
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]);
        WriteTo(ref writer);
        return writer.Finish();
    }

    /// <summary>A URL with these pairs in place of its own. Its fragment stays.</summary>
    public string ToUrl(string url)
    {
        var parts = UrlParts.Split(url);
        return string.Concat(parts.Path, ToQueryString(), parts.Fragment);
    }

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => _pairs.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static QueryPairs Decode(ReadOnlySpan<char> query, Func<string, bool>? isWanted = null)
    {
        var pairs = new QueryPairs();
        for (var scanner = new PairScanner(query); scanner.MoveNext();)
        {
            if (FormEncoding.Decode(scanner.Key) is var key && (isWanted?.Invoke(key) ?? true))
            {
                pairs._pairs.Add(new(key, FormEncoding.Decode(scanner.Value)));
            }
        }

        return pairs;
    }

    internal void WriteTo(ref QueryWriter writer)
    {
        foreach (var (key, value) in _pairs)
        {
            writer.Pair(key, value);
        }
    }

    /// <summary>Whether both hold the same pairs. Order is ignored, since proxies may sort them.</summary>
    internal bool SameAs(QueryPairs other) => Count == other.Count && Sorted().SequenceEqual(other.Sorted());

    private IEnumerable<(string, string)> Sorted() =>
        _pairs.OrderBy(pair => pair.Key, StringComparer.Ordinal).ThenBy(pair => pair.Value, StringComparer.Ordinal).Select(pair => (pair.Key, pair.Value));

    private static bool Has(KeyValuePair<string, string> pair, string key) => pair.Key.Equals(key, StringComparison.OrdinalIgnoreCase);
}
