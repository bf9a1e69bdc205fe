namespace QueryHtmx;

/// <summary>A nested model that may be null. It is there when one of its keys says something.</summary>
internal sealed class OptionalModelField<T>(QueryProperty property, Func<object, T> get, QuerySchema schema) : QueryField<T>(property, FieldShape.Group, get)
{
    internal override bool Owns(KeyMatch key) => schema.Keys.Find(key.Rest).Field is not null;

    internal override (QueryField, string)? Member(string path) => NestedModel.Member(schema, path);

    internal override T Read(ref QueryReader reader, int first, T fallback)
    {
        if (first == 0)
        {
            return fallback;
        }

        var pairs = reader.KeysOf(first).Select(pair => (pair.Pair, pair.Key.Rest));
        var model = NestedModel.Read(ref reader, this, reader.Frame.KeyOf(this), schema, fallback, pairs, out var isCleared);
        return model is not null ? (T)model : isCleared ? default! : fallback;
    }

    internal override bool AreSame(T x, T y) => x is null ? y is null : y is not null && schema.AreSame(x, y);

    internal override bool IsEmpty(T value) => value is null;

    internal override void Write(ref QueryWriter writer, string encodedKey, T value, T fallback)
    {
        if (value is null)
        {
            writer.Key(encodedKey);
        }
        else
        {
            NestedModel.Write(ref writer, encodedKey, schema, value, fallback ?? schema.Defaults);
        }
    }
}
