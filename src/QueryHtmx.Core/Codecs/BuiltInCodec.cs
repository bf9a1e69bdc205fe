using System.Globalization;

namespace QueryHtmx;

/// <summary>A codec that writes into a buffer and compares values without writing them.</summary>
internal abstract class BuiltInCodec<T>(ValueKind kind) : QueryCodec<T>
{
    internal sealed override ValueKind Kind => kind;

    internal sealed override bool IsTrusted => true;

    public override string Write(T value) => Write(value, stackalloc char[64]).ToString();

    public override bool AreEqual(T x, T y) => EqualityComparer<T>.Default.Equals(x, y);

    internal abstract override ReadOnlySpan<char> Write(T value, Span<char> buffer);

    protected static ReadOnlySpan<char> Format<TValue>(TValue value, Span<char> buffer, string? format = null)
        where TValue : ISpanFormattable =>
        value.TryFormat(buffer, out var length, format, CultureInfo.InvariantCulture) ? buffer[..length] : value.ToString(format, CultureInfo.InvariantCulture);
}
