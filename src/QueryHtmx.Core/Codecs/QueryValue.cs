namespace QueryHtmx;

/// <summary>What a codec made of some text: a value, or the reason why there is none.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public readonly struct QueryValue<T>
{
    internal QueryValue(T value, string? reason) => (Value, Reason) = (value, reason);

    /// <summary>Accepts a value.</summary>
    public QueryValue(T value) => Value = value;

    /// <summary>The value, if <see cref="Reason"/> is null.</summary>
    public T Value { get; }

    /// <summary>Why the text was rejected, or null.</summary>
    public string? Reason { get; }

    /// <summary>Accepts a value.</summary>
    public static implicit operator QueryValue<T>(T value) => new(value);
}
