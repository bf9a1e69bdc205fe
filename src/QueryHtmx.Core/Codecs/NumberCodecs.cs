using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace QueryHtmx;

internal sealed class IntegerCodec<T>() : BuiltInCodec<T>(ValueKind.Integer)
    where T : struct, IBinaryInteger<T>
{
    internal override bool IsPlain => true;

    public override QueryValue<T> Read(ReadOnlySpan<char> text)
    {
        if (NumberSpelling.TryReadDigits(text, out var digits) && T.CreateSaturating(digits) is var small && long.CreateSaturating(small) == digits)
        {
            return small;
        }

        if (NumberSpelling.HasGroupingPoint(text))
        {
            return Reject("Its point could mark thousands or decimals. Write digits alone.");
        }

        if (NumberSpelling.Normalize(text, out var plain) is { } reason)
        {
            return Reject(reason);
        }

        return T.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
            : Reject(BigInteger.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? NumberSpelling.OutOfRange : "It is not a whole number.");
    }

    internal override ReadOnlySpan<char> Write(T value, Span<char> buffer) => Format(value, buffer);
}

internal sealed class DecimalCodec() : BuiltInCodec<decimal>(ValueKind.Number)
{
    internal override bool IsPlain => true;

    public override QueryValue<decimal> Read(ReadOnlySpan<char> text)
    {
        if (NumberSpelling.TryReadDigits(text, out var digits, out var scale))
        {
            return new decimal((int)digits, (int)(digits >> 32), 0, isNegative: false, (byte)scale);
        }

        if (NumberSpelling.Normalize(text, out var plain) is { } reason)
        {
            return Reject(reason);
        }

        if (!decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            return Reject(NumberSpelling.OutOfRange);
        }

        var wasRounded = NumberSpelling.SignificantDigits(plain) != NumberSpelling.SignificantDigits(Write(value));
        return wasRounded ? Reject("It has too many digits.") : value;
    }

    internal override ReadOnlySpan<char> Write(decimal value, Span<char> buffer)
    {
        var bits = default(Bits);
        decimal.GetBits(value, bits);
        var scale = value.Scale;
        var digits = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];

        // Formatting an integer is several times faster, and serves for any price.
        if (bits[2] == 0 && bits[3] >= 0 && digits.TryFormat(buffer, out var length, provider: CultureInfo.InvariantCulture) && length > scale)
        {
            for (var at = length; at > length - scale; at--)
            {
                buffer[at] = buffer[at - 1];
            }

            buffer[length - scale] = '.';
            return buffer[..(length + 1)].TrimEnd('0').TrimEnd('.');
        }

        var text = Format(value, buffer);
        return scale > 0 ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    [InlineArray(4)]
    private struct Bits
    {
        private int _first;
    }
}

internal sealed class FloatCodec<T>() : BuiltInCodec<T>(ValueKind.Number)
    where T : struct, IBinaryFloatingPointIeee754<T>
{
    public override QueryValue<T> Read(ReadOnlySpan<char> text)
    {
        if (NumberSpelling.Normalize(text, out var plain) is { } reason)
        {
            return Reject(reason);
        }

        var value = T.Parse(plain, NumberStyles.Float, CultureInfo.InvariantCulture);
        return !T.IsFinite(value) || (T.IsZero(value) && NumberSpelling.SignificantDigits(plain) != "") ? Reject(NumberSpelling.OutOfRange) : value;
    }

    internal override ReadOnlySpan<char> Write(T value, Span<char> buffer) => T.IsZero(value) ? "0" : Format(value, buffer);
}

internal sealed class HexCodec<T>() : BuiltInCodec<T>(ValueKind.Other)
    where T : struct, IBinaryInteger<T>
{
    private const int MaxDigits = 256;

    public override QueryValue<T> Read(ReadOnlySpan<char> text)
    {
        var digits = text.Trim();
        var isNegative = digits is ['-', ..];
        digits = digits[(isNegative ? 1 : 0)..];
        digits = digits is ['#', ..] ? digits[1..] : digits is ['0', 'x' or 'X', ..] ? digits[2..] : digits;

        // The leading zero keeps a high first digit from being read as a sign.
        if (digits.Length is 0 or > MaxDigits || !BigInteger.TryParse($"0{digits}", NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var size))
        {
            return Reject("It is not a hexadecimal number.");
        }

        var wide = isNegative ? -size : size;
        var value = T.CreateSaturating(wide);
        return BigInteger.CreateChecked(value) == wide ? value : Reject(NumberSpelling.OutOfRange);
    }

    internal override ReadOnlySpan<char> Write(T value, Span<char> buffer)
    {
        var digits = BigInteger.Abs(BigInteger.CreateChecked(value)).ToString("x", CultureInfo.InvariantCulture).TrimStart('0');
        var wholeBytes = digits.PadLeft(Math.Max(2, digits.Length + (digits.Length % 2)), '0');
        return T.IsNegative(value) ? "-" + wholeBytes : wholeBytes;
    }
}

internal sealed class OneBasedCodec<T>() : BuiltInCodec<T>(ValueKind.Integer)
    where T : struct, IBinaryInteger<T>
{
    private readonly IntegerCodec<BigInteger> _position = new();

    public override QueryValue<T> Read(ReadOnlySpan<char> text)
    {
        var position = _position.Read(text);
        var index = T.CreateSaturating(position.Value - 1);
        return position.Reason is { } reason ? Reject(reason)
            : position.Value < 1 ? Reject("Counting starts at 1.")
            : BigInteger.CreateChecked(index) != position.Value - 1 ? Reject(NumberSpelling.OutOfRange)
            : index;
    }

    internal override ReadOnlySpan<char> Write(T value, Span<char> buffer) => Format(BigInteger.CreateChecked(value) + 1, buffer);
}
