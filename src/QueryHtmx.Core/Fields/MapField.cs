namespace QueryHtmx;

/// <summary>What dictionaries of values and of models share: entries are compared and written in the order of their keys.</summary>
internal abstract class MapField<TMap, TValue>(QueryProperty property, Func<object, TMap> get) : QueryField<TMap>(property, FieldShape.Group, get)
    where TMap : IEnumerable<KeyValuePair<string, TValue>>?
{
    internal sealed override bool IsDictionary => true;

    internal sealed override bool AreSame(TMap x, TMap y)
    {
        var (left, right) = (Entries(x), Entries(y));
        return left.Count == right.Count
            && left.Zip(right).All(pair => pair.First.Key == pair.Second.Key && AreSameEntries(pair.First.Value, pair.Second.Value));
    }

    internal sealed override bool IsEmpty(TMap value) => Entries(value).Count == 0;

    internal sealed override void Write(ref QueryWriter writer, string encodedKey, TMap value, TMap fallback)
    {
        var entries = Entries(value);
        if (entries.Count == 0)
        {
            writer.Key(encodedKey);
        }

        foreach (var (key, item) in entries)
        {
            WriteEntry(ref writer, encodedKey, key, item);
        }
    }

    protected abstract bool IsEmptyEntry(TValue value);

    protected abstract bool AreSameEntries(TValue x, TValue y);

    protected abstract void WriteEntry(ref QueryWriter writer, string encodedKey, string entryKey, TValue value);

    /// <summary>Past the limit there are none, and an issue. The group without a key is the dictionary's own pair, and no entry.</summary>
    protected List<IGrouping<string?, TPair>> WithinLimit<TPair>(ref QueryReader reader, int first, List<IGrouping<string?, TPair>> groups)
    {
        if (groups.Count(group => group.Key is not null) <= reader.Limits.MaxItems)
        {
            return groups;
        }

        reader.Report(this, reader.Value(first), Sequence.TooMany(reader.Limits));
        return [];
    }

    private List<KeyValuePair<string, TValue>> Entries(TMap map) =>
        map is null ? [] : [.. map.Where(pair => !IsEmptyEntry(pair.Value)).OrderBy(pair => pair.Key, StringComparer.Ordinal)];
}
