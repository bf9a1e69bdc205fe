using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary><c>limits.width.min=1&amp;limits.depth.max=5</c>. A dot within an entry's key is escaped, as a list's separator is.</summary>
internal sealed class ModelDictionaryField<TMap, TValue>(
    QueryProperty property,
    Func<object, TMap> get,
    QuerySchema schema,
    Func<Dictionary<string, TValue>, TMap> create) : MapField<TMap, TValue>(property, get)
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
        foreach (var group in WithinLimit(ref reader, first, groups))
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

    protected override bool IsEmptyEntry(TValue value) => value is null;

    protected override bool AreSameEntries(TValue x, TValue y) => schema.AreSame(x!, y!);

    protected override void WriteEntry(ref QueryWriter writer, string encodedKey, string entryKey, TValue value)
    {
        var entry = FormEncoding.Encode(ItemSeparator.Dot.Escape(entryKey).ToString());
        NestedModel.Write(ref writer, $"{encodedKey}.{entry}", schema, value!, schema.Defaults);
    }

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
