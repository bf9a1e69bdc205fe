using System.Globalization;

namespace QueryHtmx;

internal sealed class TextCodec(bool trim = false) : BuiltInCodec<string>(ValueKind.Text)
{
    public override QueryValue<string> Read(ReadOnlySpan<char> text) => (trim ? text.Trim() : text).ToString();

    public override bool AreEqual(string x, string y) => trim ? x.AsSpan().Trim().SequenceEqual(y.AsSpan().Trim()) : x == y;

    internal override ReadOnlySpan<char> Write(string value, Span<char> buffer) => trim ? value.AsSpan().Trim() : value;
}

internal sealed class BooleanCodec() : BuiltInCodec<bool>(ValueKind.Boolean)
{
    internal override bool IsPlain => true;

    internal override IEnumerable<(bool, string)> Choices => [(true, "Yes"), (false, "No")];

    public override QueryValue<bool> Read(ReadOnlySpan<char> text)
    {
        if (text is "true")
        {
            return true;
        }

        Span<char> lower = stackalloc char[5];
        return lower[..Math.Max(text.Trim().ToLowerInvariant(lower), 0)] switch
        {
            "true" or "t" or "1" or "on" or "yes" or "y" => true,
            "false" or "f" or "0" or "off" or "no" or "n" => false,
            _ => Reject("It is neither true nor false."),
        };
    }

    internal override ReadOnlySpan<char> Write(bool value, Span<char> buffer) => value ? "true" : "false";
}

internal sealed class GuidCodec() : BuiltInCodec<Guid>(ValueKind.Guid)
{
    internal override bool IsPlain => true;

    // Guid.TryParse lets "0x" and a sign stand in for a group's first digits, which would misread a damaged id.
    public override QueryValue<Guid> Read(ReadOnlySpan<char> text) =>
        !text.ContainsAny('x', 'X', '+') && Guid.TryParse(text, out var id) ? id : Reject("It is not a valid id.");

    internal override ReadOnlySpan<char> Write(Guid value, Span<char> buffer) => Format(value, buffer);
}

internal sealed class ParsableCodec<T> : QueryCodec<T>
    where T : IParsable<T>
{
    public override QueryValue<T> Read(ReadOnlySpan<char> text) =>
        T.TryParse(text.ToString(), CultureInfo.InvariantCulture, out var value) ? value : Reject(RuleMessage.NotValid);

    public override string Write(T value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}

internal sealed class NullableCodec<T>(QueryCodec<T> codec) : QueryCodec<T?>
    where T : struct
{
    internal override ValueKind Kind => codec.Kind;

    internal override bool IsTrusted => codec.IsTrusted;

    internal override bool IsPlain => codec.IsPlain;

    internal override bool IsRepeated => codec.IsRepeated;

    internal override IEnumerable<(T?, string)> Choices => codec.Choices.Select(choice => ((T?)choice.Value, choice.Label));

    public override QueryValue<T?> Read(ReadOnlySpan<char> text) => Read(text, QueryOptions.Default);

    public override string Write(T? value) => value is { } some ? codec.Write(some) : "";

    public override bool AreEqual(T? x, T? y) => x is { } left && y is { } right ? codec.AreEqual(left, right) : x.HasValue == y.HasValue;

    internal override QueryValue<T?> Read(ReadOnlySpan<char> text, QueryOptions options)
    {
        var read = codec.Read(text, options);
        return new(read.Value, read.Reason);
    }

    internal override ReadOnlySpan<char> Write(T? value, Span<char> buffer) => value is { } some ? codec.Write(some, buffer) : [];
}
