using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary><c>limits.width.min=1&amp;limits.depth.max=5</c>. A dot within an entry's key is escaped, as a list's separator is.</summary>
internal sealed class ModelDictionaryField<TMap, TValue>(
    QueryProperty property,
    Func<object, TMap> get,
    QuerySchema schema,
    Func<Dictionary<string, TValue>, TMap> create) : QueryField<TMap>(property, FieldShape.Group, get)
    where TMap : IEnumerable<KeyValuePair<string, TValue>>?
{
    /// <summary>How many dots of a key are tried as the end of its entry.</summary>
    private const int MaxDots = 8;

    internal override bool Owns(KeyMatch key) => Split(key.Rest).Entry is not null;

    internal override (QueryField, string)? Member(string path) =>
        Regex.Match(path, @"\A\[(.*?)\](\..*)\z") is { Success: true } match
        && NestedModel.Member(schema, match.Groups[2].Value) is var (field, key)
            ? (field, $"{ItemSeparator.Dot.Escape(match.Groups[1].Value)}.{key}")
            : null;

    internal override TMap Read(ref QueryReader reader, int first, TMap fallback)
    {
        var groups = reader.KeysOf(first).Select(pair => (pair.Pair, Key: Split(pair.Key.Rest))).GroupBy(pair => pair.Key.Entry).ToList();
        var issues = reader.IssueCount;
        var map = new Dictionary<string, TValue>();
        if (groups.Count(group => group.Key is not null) > reader.Limits.MaxItems)
        {
            reader.Report(this, reader.Value(first), Sequence.TooMany(reader.Limits));
            groups.Clear();
        }

        foreach (var group in groups)
        {
            if (group.Key is null)
            {
                NestedModel.ExpectBlank(ref reader, this, reader.Value(group.First().Pair).ToString());
                continue;
            }

            var key = $"{reader.Frame.KeyOf(this)}.{ItemSeparator.Dot.Escape(group.Key)}";
            var members = group.Select(pair => (pair.Pair, pair.Key.Member));
            if (NestedModel.Read(ref reader, this, key, schema, null, members, out _) is TValue model)
            {
                map[group.Key] = model;
            }
        }

        var keepsDefault = map.Count == 0 && (first == 0 || reader.IssueCount > issues || IsEmpty(fallback));
        return keepsDefault && (Property.AllowsNull || !IsEmpty(fallback)) ? fallback : create(map);
    }

    internal override bool AreSame(TMap x, TMap y)
    {
        var (left, right) = (Entries(x), Entries(y));
        return left.Count == right.Count && left.Zip(right).All(pair =>
            pair.First.Key == pair.Second.Key && schema.AreSame(pair.First.Value!, pair.Second.Value!));
    }

    internal override bool IsEmpty(TMap value) => Entries(value).Count == 0;

    internal override void Write(ref QueryWriter writer, string encodedKey, TMap value, TMap fallback)
    {
        var entries = Entries(value);
        if (entries.Count == 0)
        {
            writer.Key(encodedKey);
        }

        foreach (var (key, model) in entries)
        {
            var entry = FormEncoding.Encode(ItemSeparator.Dot.Escape(key).ToString());
            NestedModel.Write(ref writer, $"{encodedKey}.{entry}", schema, model!, schema.Defaults);
        }
    }

    private static List<KeyValuePair<string, TValue>> Entries(TMap map) =>
        map is null ? [] : [.. map.Where(pair => pair.Value is not null).OrderBy(pair => pair.Key, StringComparer.Ordinal)];

    /// <summary>The entry that the rest of a key names, and the key within its model. A typed key may have dots in both.</summary>
    private (string? Entry, string? Member) Split(string? rest)
    {
        var parts = rest?.Split('.', MaxDots) ?? [];
        for (var count = 1; count <= parts.Length; count++)
        {
            var member = count == parts.Length ? null : string.Join('.', parts[count..]);
            if (member is null ? count == 1 : schema.Keys.Find(member).Field is not null)
            {
                return (ItemSeparator.Dot.Unescape(string.Join('.', parts[..count])).ToString(), member);
            }
        }

        return default;
    }
}
