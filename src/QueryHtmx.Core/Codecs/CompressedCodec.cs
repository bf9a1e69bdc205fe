namespace QueryHtmx;

internal sealed class CompressedCodec<T>(QueryCodec<T> codec) : QueryCodec<T>
{
    public override QueryValue<T> Read(ReadOnlySpan<char> text) => Read(text, QueryOptions.Default);

    public override string Write(T value) => codec.Write(value) is { Length: > 0 } text ? LzString.Compress(text) : "";

    public override bool AreEqual(T x, T y) => codec.AreEqual(x, y);

    internal override QueryValue<T> Read(ReadOnlySpan<char> text, QueryOptions options) =>
        LzString.Decompress(text, options.Limits.MaxDecompressedLength, out var plain) is { } reason ? Reject(reason) : codec.Read(plain, options);
}
