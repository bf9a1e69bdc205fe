namespace QueryHtmx;

/// <summary>A range under its own key, as people type it: <c>price=10-50</c>, <c>price=10..</c> or <c>price=10</c>.</summary>
internal static class WholeRanges
{
    private const int MaxLength = 200;
    private const string Lower = ".Min";
    private const string Upper = ".Max";

    private static readonly string[] OpenMarks = ["...", "..", "\u2026", "\u2013", " to "];

    /// <summary>Each range's own key and its lower end. A range is a nested model of just a Min and a Max.</summary>
    public static IEnumerable<(string Key, QueryField Min)> In(QueryField[] fields) =>
        from min in fields
        where min is { Shape: FieldShape.Single, IsInPath: false } && min.Property.Name.EndsWith(Lower, StringComparison.Ordinal)
        let dot = min.Key.LastIndexOf('.')
        where dot > 0 && MaxOf(min, fields) is { Shape: FieldShape.Single } max && max.Key.AsSpan().StartsWith(min.Key.AsSpan(..(dot + 1)))
        where fields.Count(field => field.IsUnder(min.Property.Name[..^Lower.Length])) == 2
        select (min.Key[..dot], min);

    /// <summary>The same query with a pair for each end. They come last, so that an end under its own key counts first.</summary>
    public static string Expand(QueryFrame frame, ReadOnlySpan<char> query)
    {
        var pairs = QueryPairs.Decode(query).Select(pair => (pair.Key, pair.Value, Match: frame.Find(pair.Key))).ToList();
        var expanded = pairs.Where(pair => !pair.Match.IsRange).Select(pair => KeyValuePair.Create(pair.Key, pair.Value)).ToList();
        foreach (var texts in pairs.Where(pair => pair.Match.IsRange).GroupBy(pair => pair.Match.Field!, pair => pair.Value))
        {
            var (min, max) = (texts.Key, MaxOf(texts.Key, frame.Schema.Fields)!);
            var (from, to) = texts.ToList() is [var first, var second] ? (first, second) : Ends(texts.First(), min.Scalar!);
            expanded.AddRange([new(frame.KeyOf(min), from), new(frame.KeyOf(max), to)]);
        }

        return new QueryPairs(expanded).ToQueryString();
    }

    private static QueryField? MaxOf(QueryField min, QueryField[] fields) =>
        Array.Find(fields, field => field.Property.Name == min.Property.Name[..^Lower.Length] + Upper);

    /// <summary>Text that is not two ends stands for both, and so is one value or an issue.</summary>
    private static (string From, string To) Ends(string text, Scalar scalar)
    {
        if (text.Length > MaxLength || scalar.IsReadable(text))
        {
            return (text, text);
        }

        if (text.Split(OpenMarks, StringSplitOptions.TrimEntries) is [var from, var to])
        {
            return (from, to);
        }

        // A hyphen may also be a sign, or part of a date.
        var cuts = Enumerable.Range(0, text.Length).Where(at => text[at] == '-').Select(at => (text[..at], text[(at + 1)..]));
        return cuts.Where(cut => scalar.IsReadable(cut.Item1) && scalar.IsReadable(cut.Item2)).ToList() is [var only] ? only : (text, text);
    }
}
