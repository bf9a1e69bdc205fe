using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary><c>sort.0.by=name&amp;sort.1.by=price</c>. Indexes give the order, and gaps between them close.</summary>
internal sealed class ModelListField<TList, TItem>(QueryProperty property, Func<object, TList> get, QuerySchema schema, Func<TItem[], TList> create)
    : QueryField<TList>(property, FieldShape.Group, get)
    where TList : IEnumerable<TItem>?
{
    /// <summary>A member without an index, as in <c>sort[][by]</c>, is its key too, and an issue.</summary>
    internal override bool Owns(KeyMatch key)
    {
        var member = key.Index >= 0 ? MemberOf(key) : key.Rest!.TrimStart('.');
        return member is null || schema.Keys.Find(member).Field is not null;
    }

    internal override (QueryField, string)? Member(string path) =>
        Regex.Match(path, @"\A\[([0-9]+)\](.*)\z") is { Success: true } match && NestedModel.Member(schema, match.Groups[2].Value) is var (field, key)
            ? (field, $"{match.Groups[1].Value}.{key}")
            : null;

    internal override TList Read(ref QueryReader reader, int first, TList fallback)
    {
        var groups = reader.KeysOf(first).GroupBy(pair => pair.Key.Index).OrderBy(group => group.Key).ToList();
        var issues = reader.IssueCount;
        List<TItem> items = [];
        if (groups.Count(group => group.Key >= 0) > reader.Limits.MaxItems)
        {
            reader.Report(this, reader.Value(first), Sequence.TooMany(reader.Limits));
            groups.Clear();
        }

        foreach (var group in groups)
        {
            var text = reader.Value(group.First().Pair).ToString();
            var key = string.Create(CultureInfo.InvariantCulture, $"{reader.Frame.KeyOf(this)}.{group.Key}");
            if (group.Key < 0)
            {
                RefuseUnnumbered(ref reader, group);
            }
            else if (group.Key > reader.Limits.MaxIndex)
            {
                reader.Report(this, text, Sequence.IndexTooLarge(reader.Limits));
            }
            else if (NestedModel.Read(ref reader, this, key, schema, null, group.Select(pair => (pair.Pair, MemberOf(pair.Key))), out _) is TItem item)
            {
                items.Add(item);
            }
        }

        var keepsDefault = items.Count == 0 && (first == 0 || reader.IssueCount > issues || IsEmpty(fallback));
        return keepsDefault && (Property.AllowsNull || !IsEmpty(fallback)) ? fallback : create([.. items]);
    }

    internal override bool AreSame(TList x, TList y) =>
        (Items(x), Items(y)) is var (left, right) && left.Count == right.Count && left.Zip(right, schema.AreSame).All(isSame => isSame);

    internal override bool IsEmpty(TList value) => Items(value).Count == 0;

    internal override void Write(ref QueryWriter writer, string encodedKey, TList value, TList fallback)
    {
        var items = Items(value);
        if (items.Count == 0)
        {
            writer.Key(encodedKey);
        }

        for (var index = 0; index < items.Count; index++)
        {
            NestedModel.Write(ref writer, string.Create(CultureInfo.InvariantCulture, $"{encodedKey}.{index}"), schema, items[index], schema.Defaults);
        }
    }

    private static string? MemberOf(KeyMatch key) => key.Rest?.Split('.', 2) is [_, var member] ? member : null;

    private static List<object> Items(TList list) => [.. Sequence.Items<TList, TItem>(list).ToArray().OfType<object>()];

    private void RefuseUnnumbered(ref QueryReader reader, IEnumerable<(int Pair, KeyMatch Key)> pairs)
    {
        foreach (var (pair, key) in pairs)
        {
            var text = reader.Value(pair).ToString();
            if (key.Rest is null)
            {
                NestedModel.ExpectBlank(ref reader, this, text);
            }
            else if (!string.IsNullOrWhiteSpace(text))
            {
                reader.Report(this, text, "Its key does not say which item it belongs to. Number the items, from 0.");
            }
        }
    }
}
