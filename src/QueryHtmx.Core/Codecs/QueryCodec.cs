namespace QueryHtmx;

/// <summary>Turns a value into text and back. Percent-encoding, empty text, null and defaults are handled for it.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
public abstract class QueryCodec<T>
{
    internal virtual ValueKind Kind => ValueKind.Other;

    /// <summary>Whether this is the library's code, which never throws and can write whatever it reads.</summary>
    internal virtual bool IsTrusted => false;

    /// <summary>Whether values compare by their type's own equality, and are written in characters that a URL keeps.</summary>
    internal virtual bool IsPlain => false;

    /// <summary>Whether its text stands for all the values of a repeated key.</summary>
    internal virtual bool IsRepeated => false;

    /// <summary>Every value there is, where that is a short list.</summary>
    internal virtual IEnumerable<(T Value, string Label)> Choices => [];

    /// <summary>Reads text that is not empty. Return the value itself, or <see cref="Reject"/>.</summary>
    public abstract QueryValue<T> Read(ReadOnlySpan<char> text);

    /// <summary>The one spelling of a value that is not null.</summary>
    public abstract string Write(T value);

    /// <summary>Whether two values are the same state. By default they are if they are written alike.</summary>
    public virtual bool AreEqual(T x, T y) => Write(x) == Write(y);

    internal virtual QueryValue<T> Read(ReadOnlySpan<char> text, QueryOptions options) => Read(text);

    /// <summary>Writes into the buffer where it can, to spare a string.</summary>
    internal virtual ReadOnlySpan<char> Write(T value, Span<char> buffer) => Write(value);

    /// <summary>Refuses the text.</summary>
    /// <param name="reason">A sentence for the visitor, such as "It is not a colour."</param>
    protected static QueryValue<T> Reject(string reason) => new(default!, reason);
}
