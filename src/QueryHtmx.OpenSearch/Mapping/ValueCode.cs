using System.Collections.Concurrent;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace QueryHtmx;

/// <summary>
/// How the engine holds the values of one type: as a <see cref="long"/> or as text that keeps their order and all
/// their digits. The engine's own types would round a decimal to a double, and a moment to a millisecond.
/// </summary>
internal sealed class ValueCode
{
    /// <summary>Two such texts fit the 32,766 bytes that the engine allows a keyword.</summary>
    private const int MaxTextLength = 5000;

    private const int DecimalScale = 28;

    private static readonly BigInteger DecimalZero = 2 * BigInteger.Pow(10, 58);
    private static readonly ConcurrentDictionary<Type, ValueCode?> Known = [];

    private readonly Func<object, object> _write;
    private readonly Func<object, object> _read;

    private ValueCode(bool isNumber, Func<object, object> write, Func<object, object> read) =>
        (IsNumber, _write, _read) = (isNumber, write, read);

    public bool IsNumber { get; }

    public static ValueCode Of(Column column) => Known.GetOrAdd(column.Type, For)
        ?? throw new InvalidOperationException(
            $"An index cannot hold '{column.Written}', a {column.Type.Name}. "
            + "Name a number, a text or a date within it instead.");

    /// <summary>A <see cref="long"/> or a <see cref="string"/>.</summary>
    public object Write(object value) => _write(value);

    public object Read(object stored) => _read(stored);

    /// <summary>The same as text in any case, since the engine counts keywords faster than numbers.</summary>
    public string WriteTerm(object value) => IsNumber
        ? ((long)Write(value) ^ long.MinValue).ToString("x16", CultureInfo.InvariantCulture)
        : (string)Write(value);

    public object ReadTerm(string term) => Read(IsNumber ? Convert.ToInt64(term, 16) ^ long.MinValue : term);

    private static ValueCode? For(Type type) => type switch
    {
        { IsEnum: true } => For(Enum.GetUnderlyingType(type))!.Around(
            member => Convert.ChangeType(member, Enum.GetUnderlyingType(type), CultureInfo.InvariantCulture),
            number => Enum.ToObject(type, number)),
        _ when type == typeof(string) =>
            Text<string>(text => text[..Math.Min(text.Length, MaxTextLength)], text => text),
        _ when type == typeof(Guid) => Text<Guid>(id => $"{id:N}", Guid.Parse),
        _ when type == typeof(byte[]) => Text<byte[]>(Convert.ToHexString, Convert.FromHexString),
        _ when type == typeof(decimal) => Text<decimal>(WriteDecimal, ReadDecimal),
        _ when type == typeof(double) => Number<double>(WriteDouble, ReadDouble),
        _ when type == typeof(float) => Number<float>(number => WriteDouble(number), bits => (float)ReadDouble(bits)),
        _ when type == typeof(ulong) =>
            Number<ulong>(number => (long)number ^ long.MinValue, bits => (ulong)(bits ^ long.MinValue)),
        _ when type == typeof(DateTime) => Number<DateTime>(
            moment => (moment.Kind == DateTimeKind.Local ? moment.ToUniversalTime() : moment).Ticks,
            ticks => new(ticks, DateTimeKind.Utc)),
        _ when type == typeof(DateTimeOffset) =>
            Number<DateTimeOffset>(moment => moment.UtcTicks, ticks => new(ticks, TimeSpan.Zero)),
        _ when type == typeof(DateOnly) =>
            Number<DateOnly>(day => day.DayNumber, day => DateOnly.FromDayNumber((int)day)),
        _ when type == typeof(TimeOnly) => Number<TimeOnly>(time => time.Ticks, ticks => new(ticks)),
        _ when type == typeof(TimeSpan) => Number<TimeSpan>(span => span.Ticks, ticks => new(ticks)),
        { IsPrimitive: true } => new(
            isNumber: true,
            value => Convert.ToInt64(value, CultureInfo.InvariantCulture),
            number => Convert.ChangeType(number, type, CultureInfo.InvariantCulture)),
        _ => ForWrapper(type),
    };

    /// <summary>For a type such as <c>record struct Sku(int Value)</c>.</summary>
    private static ValueCode? ForWrapper(Type type)
    {
        if (type.WrappedField() is not { } field)
        {
            return null;
        }

        object Wrap(object value)
        {
            var wrapper = RuntimeHelpers.GetUninitializedObject(type);
            field.SetValue(wrapper, value);
            return wrapper;
        }

        return For(field.FieldType)?.Around(wrapper => field.GetValue(wrapper) ?? "", Wrap);
    }

    private static ValueCode Number<T>(Func<T, long> write, Func<long, T> read)
        where T : notnull => new(isNumber: true, value => write((T)value), stored => read((long)stored));

    private static ValueCode Text<T>(Func<T, string> write, Func<string, T> read)
        where T : notnull => new(isNumber: false, value => write((T)value), stored => read((string)stored));

    /// <summary>Its bits, turned so that they order as numbers do. As in PostgreSQL, NaN is the greatest.</summary>
    private static long WriteDouble(double number) => double.IsNaN(number)
        ? long.MaxValue - 1
        : InOrder(BitConverter.DoubleToInt64Bits(number == 0 ? 0 : number));

    private static double ReadDouble(long bits) => BitConverter.Int64BitsToDouble(InOrder(bits));

    private static long InOrder(long bits) => bits < 0 ? bits ^ long.MaxValue : bits;

    /// <summary>Moved up to a whole number of 59 digits, whose last zeros do not change its order as text.</summary>
    private static string WriteDecimal(decimal number)
    {
        var digits = number.ToString($"F{DecimalScale}", CultureInfo.InvariantCulture).Replace(".", "");
        var whole = BigInteger.Parse(digits, CultureInfo.InvariantCulture) + DecimalZero;
        return whole.ToString(CultureInfo.InvariantCulture).TrimEnd('0');
    }

    private static decimal ReadDecimal(string text)
    {
        var whole = BigInteger.Parse(text.PadRight(59, '0'), CultureInfo.InvariantCulture) - DecimalZero;
        var digits = whole.ToString($"D{DecimalScale + 1}", CultureInfo.InvariantCulture);
        return decimal.Parse(
            digits.Insert(digits.Length - DecimalScale, ".").TrimEnd('0'), CultureInfo.InvariantCulture);
    }

    private ValueCode Around(Func<object, object> unwrap, Func<object, object> wrap) =>
        new(IsNumber, value => Write(unwrap(value)), stored => wrap(Read(stored)));
}
