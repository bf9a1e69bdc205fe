using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary><c>attr.color=red</c>. Entry keys keep their case, and an entry with an empty value is no entry.</summary>
internal sealed class DictionaryField<TMap, TValue>(
    QueryProperty property,
    Func<object, TMap> get,
    QueryField<TValue> entry,
    Func<Dictionary<string, TValue>, TMap> create) : MapField<TMap, TValue>(property, get)
    where TMap : IEnumerable<KeyValuePair<string, TValue>>?
{
    internal override bool HasListEntries => entry.Shape != FieldShape.Single;

    internal override bool Owns(KeyMatch key) => true;

    internal override (QueryField, string)? Member(string path) => Regex.Match(path, @"\A\[(.*)\]\z") is { Success: true } match ? (entry, match.Groups[1].Value) : null;

    internal override TMap Read(ref QueryReader reader, int first, TMap fallback)
    {
        var groups = reader.KeysOf(first).GroupBy(pair => pair.Key.Rest, pair => pair.Pair).ToList();
        var issues = reader.IssueCount;
        var map = new Dictionary<string, TValue>();
        foreach (var group in WithinLimit(ref reader, first, groups))
        {
            var pairs = group.ToList();
            var text = reader.Value(pairs[0]).ToString();
            if (group.Key is null)
            {
                NestedModel.ExpectBlank(ref reader, this, text);
            }
            else if (HasListEntries || !string.IsNullOrWhiteSpace(text) || (text != "" && entry.Scalar!.Kind == ValueKind.Text))
            {
                var before = reader.IssueCount;
                reader.Entry = group.Key;
                var value = entry.Read(ref reader, reader.Link(pairs), default!);
                reader.Entry = null;
                if (!entry.IsEmpty(value) && (entry.Shape == FieldShape.List || reader.IssueCount == before))
                {
                    map[group.Key] = value;
                }
            }
        }

        var keepsDefault = map.Count == 0 && (first == 0 || reader.IssueCount > issues || IsEmpty(fallback));
        return !keepsDefault || (fallback is null && !Property.AllowsNull) ? create(map)
            : typeof(TMap).IsAssignableTo(typeof(IDictionary<string, TValue>)) && fallback is IDictionary<string, TValue> { IsReadOnly: false } mutable ? create(new(mutable))
            : fallback;
    }

    protected override bool IsEmptyEntry(TValue value) => entry.IsEmpty(value);

    protected override bool AreSameEntries(TValue x, TValue y) => entry.AreSame(x, y);

    protected override void WriteEntry(ref QueryWriter writer, string encodedKey, string entryKey, TValue value) =>
        entry.Write(ref writer, $"{encodedKey}.{FormEncoding.Encode(entryKey)}", value, default!);
}
