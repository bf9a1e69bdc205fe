namespace QueryHtmx;

/// <summary>One value under one key. Of repeated pairs the first counts.</summary>
internal sealed class ValueField<T>(QueryProperty property, Func<object, T> get, QueryCodec<T> codec) : QueryField<T>(property, FieldShape.Single, get)
{
    private readonly Scalar<T> _scalar = new(property, codec, isItem: false);
    private readonly T _empty = !property.AllowsNull && "" is T text ? text : default!;

    internal override Scalar Scalar => _scalar;

    /// <summary>Some libraries write every value as a list: <c>page[]=2</c>, <c>page[0]=2</c>.</summary>
    internal override bool Owns(KeyMatch key) => key.Rest is "" or "0";

    internal override T Read(ref QueryReader reader, int first, T fallback)
    {
        if (first != 0)
        {
            var text = reader.Value(first);
            if (_scalar.IsBlank(text))
            {
                return _scalar.HasEmpty && (fallback is null || !_scalar.IsEmpty(fallback)) ? _empty : fallback;
            }

            var read = _scalar.Read(text, reader.Frame.Options);
            if (read.Reason is null)
            {
                return read.Value;
            }

            reader.Report(this, text, read.Reason);
        }

        return fallback ?? _empty;
    }

    internal override bool AreSame(T x, T y) => _scalar.AreSame(x, y);

    internal override bool IsEmpty(T value) => _scalar.IsEmpty(value);

    internal override void Write(ref QueryWriter writer, string encodedKey, T value, T fallback)
    {
        writer.Key(encodedKey);
        _scalar.Write(ref writer, value);
    }

    internal override IReadOnlyList<object> ItemsIn(object model) => Get(model) is { } value && !IsEmpty(value) ? [value] : [];

    internal override string[] TextsIn(object model) => Get(model) is { } value && !IsEmpty(value) ? [_scalar.Text(value)] : [];

    internal override object? FromItems(IEnumerable<object> items) => items.FirstOrDefault() ?? _empty;
}
