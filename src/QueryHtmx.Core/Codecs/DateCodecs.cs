namespace QueryHtmx;

internal sealed class DateCodec() : BuiltInCodec<DateOnly>(ValueKind.Date)
{
    internal override bool IsPlain => true;

    public override QueryValue<DateOnly> Read(ReadOnlySpan<char> text) =>
        DateSpelling.Read(text, out var written) is { } reason ? Reject(reason)
        : written.Offset is not null && written.Time != default ? Reject("It is a moment, whose date depends on the time zone. Write the date alone.")
        : written.Date;

    internal override ReadOnlySpan<char> Write(DateOnly value, Span<char> buffer) => Format(value, buffer, "O");
}

internal sealed class TimeCodec() : BuiltInCodec<TimeOnly>(ValueKind.Time)
{
    public override QueryValue<TimeOnly> Read(ReadOnlySpan<char> text) =>
        DateSpelling.ReadTime(text, out var time) is { } reason ? Reject(reason) : time;

    internal override ReadOnlySpan<char> Write(TimeOnly value, Span<char> buffer) => Format(value, buffer, "HH:mm:ss.FFFFFFF");
}

/// <summary>A UTC value is written with <c>Z</c>, any other as its clock reads, so that the server's time zone plays no part.</summary>
internal sealed class DateTimeCodec() : BuiltInCodec<DateTime>(ValueKind.DateTime)
{
    public const string Clock = "yyyy-MM-ddTHH:mm:ss.FFFFFFF";

    public override QueryValue<DateTime> Read(ReadOnlySpan<char> text) =>
        DateSpelling.Read(text, out var written) is { } reason ? Reject(reason)
        : written.Offset is null ? written.Date.ToDateTime(written.Time)
        : MomentCodec.Compose(written) is { } moment ? moment.UtcDateTime
        : Reject(MomentCodec.OutOfRange);

    public override bool AreEqual(DateTime x, DateTime y) => x == y && (x.Kind == DateTimeKind.Utc) == (y.Kind == DateTimeKind.Utc);

    internal override ReadOnlySpan<char> Write(DateTime value, Span<char> buffer) => Format(value, buffer, value.Kind == DateTimeKind.Utc ? Clock + "Z" : Clock);
}

internal sealed class MomentCodec() : BuiltInCodec<DateTimeOffset>(ValueKind.Moment)
{
    public const string OutOfRange = "It is outside the years 1 to 9999.";

    public static DateTimeOffset? Compose(WrittenDate written)
    {
        var clock = written.Date.ToDateTime(written.Time);
        return written.Offset is { } offset && clock.Ticks - offset.Ticks is >= 0 and var utc && utc <= DateTime.MaxValue.Ticks ? new(clock, offset) : null;
    }

    public override QueryValue<DateTimeOffset> Read(ReadOnlySpan<char> text) =>
        DateSpelling.Read(text, out var written) is { } reason ? Reject(reason)
        : written.Offset is null ? Reject("It names no time zone. Write it as 2024-12-31T17:30:00Z, or with an offset.")
        : Compose(written) is { } moment ? moment
        : Reject(OutOfRange);

    public override bool AreEqual(DateTimeOffset x, DateTimeOffset y) => x.EqualsExact(y);

    internal override ReadOnlySpan<char> Write(DateTimeOffset value, Span<char> buffer) =>
        Format(value, buffer, value.Offset == TimeSpan.Zero ? DateTimeCodec.Clock + "Z" : DateTimeCodec.Clock + "zzz");
}

/// <summary>A <see cref="DateTime"/> of any kind counts as UTC, so that the server's time zone plays no part.</summary>
internal sealed class UnixTimeCodec<T> : BuiltInCodec<T>
    where T : struct
{
    private readonly IntegerCodec<long> _count = new();
    private readonly long _ticksPerUnit;
    private readonly long _epoch;

    public UnixTimeCodec(long ticksPerUnit)
        : base(ValueKind.Integer)
    {
        if (default(T) is not (DateTime or DateTimeOffset))
        {
            throw new NotSupportedException($"Unix time is a format for DateTime and DateTimeOffset, not for {typeof(T).Name}.");
        }

        _ticksPerUnit = ticksPerUnit;
        _epoch = DateTime.UnixEpoch.Ticks / ticksPerUnit;
    }

    public override QueryValue<T> Read(ReadOnlySpan<char> text)
    {
        var count = _count.Read(text);
        if (count.Reason is not null || count.Value < -_epoch || count.Value > (DateTime.MaxValue.Ticks / _ticksPerUnit) - _epoch)
        {
            return Reject(count.Reason ?? MomentCodec.OutOfRange);
        }

        var utc = DateTime.UnixEpoch.AddTicks(count.Value * _ticksPerUnit);
        return utc is T value ? value : (T)(object)new DateTimeOffset(utc);
    }

    public override bool AreEqual(T x, T y) => Count(x) == Count(y);

    internal override ReadOnlySpan<char> Write(T value, Span<char> buffer) => Format(Count(value), buffer);

    private long Count(T value) => ((value is DateTimeOffset moment ? moment.UtcTicks : ((DateTime)(object)value).Ticks) / _ticksPerUnit) - _epoch;
}
