namespace QueryHtmx;

/// <summary>Turns one value into all the values of a repeated key, and back, as in <c>at=52.5&amp;at=13.4</c>.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public abstract class RepeatedQueryCodec<T> : QueryCodec<T>
{
    internal sealed override bool IsRepeated => true;

    /// <summary>Reads the key's values, in their order. Some may be empty, but not all.</summary>
    public abstract QueryValue<T> ReadAll(IReadOnlyList<string> texts);

    /// <summary>The values that stand for a value that is not null.</summary>
    public abstract IEnumerable<string> WriteAll(T value);

    /// <summary>Reads the values from one text, between commas, as an item of a list holds them.</summary>
    public sealed override QueryValue<T> Read(ReadOnlySpan<char> text) => ReadAll(ItemSeparator.Comma.Split(text.ToString()));

    /// <summary>Writes the values as one text, between commas.</summary>
    public sealed override string Write(T value) => ItemSeparator.Comma.Join(WriteAll(value));
}
