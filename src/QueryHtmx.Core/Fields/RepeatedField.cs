namespace QueryHtmx;

/// <summary>One value under a repeated key. No single control can hold it, so to forms it is a group.</summary>
internal sealed class RepeatedField<T>(QueryProperty property, Func<object, T> get, QueryCodec<T> codec)
    : QueryField<T>(property, FieldShape.Group, get)
{
    private readonly Scalar<T> _joined = new(property, codec, isItem: false);

    internal override bool Owns(KeyMatch key) => key.IsItem;

    internal override T Read(ref QueryReader reader, int first, T fallback)
    {
        List<string> texts = [];
        foreach (var (pair, _) in reader.KeysOf(first).OrderBy(pair => unchecked((uint)pair.Key.Index)))
        {
            texts.Add(reader.Value(pair).ToString());
        }

        if (texts.TrueForAll(text => text == ""))
        {
            return first != 0 && _joined.HasEmpty ? default! : fallback;
        }

        var read = _joined.Read(ItemSeparator.Comma.Join(texts), reader.Frame.Options);
        if (read.Reason is not null)
        {
            reader.Report(this, string.Join(", ", texts), read.Reason);
        }

        return read.Reason is null ? read.Value : fallback;
    }

    internal override bool AreSame(T x, T y) => _joined.AreSame(x, y);

    internal override bool IsEmpty(T value) => _joined.IsEmpty(value);

    internal override void Write(ref QueryWriter writer, string encodedKey, T value, T fallback)
    {
        foreach (var text in ItemSeparator.Comma.Split(_joined.Text(value)))
        {
            writer.Key(encodedKey);
            writer.Value(text);
        }
    }
}
