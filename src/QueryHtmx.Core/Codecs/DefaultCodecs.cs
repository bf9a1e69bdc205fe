using System.Numerics;

namespace QueryHtmx;

/// <summary>The usual codec of each type that the library knows.</summary>
internal static class DefaultCodecs
{
    private static readonly object[] All =
    [
        new TextCodec(),
        .. Both(new BooleanCodec()), .. Both(new GuidCodec()),
        .. Integer<int>(), .. Integer<long>(), .. Integer<short>(), .. Integer<sbyte>(), .. Integer<nint>(), .. Integer<Int128>(),
        .. Integer<uint>(), .. Integer<ulong>(), .. Integer<ushort>(), .. Integer<byte>(), .. Integer<nuint>(), .. Integer<UInt128>(),
        .. Integer<BigInteger>(),
        .. Both(new DecimalCodec()), .. Both(new FloatCodec<double>()), .. Both(new FloatCodec<float>()), .. Both(new FloatCodec<Half>()),
        .. Both(new DateCodec()), .. Both(new TimeCodec()), .. Both(new DateTimeCodec()), .. Both(new MomentCodec()), .. Both(new DurationCodec()),
    ];

    public static QueryCodec<T>? Find<T>() => All.OfType<QueryCodec<T>>().FirstOrDefault();

    public static QueryCodec<T> For<T>() => Find<T>() ?? throw new NotSupportedException(
        $"{typeof(T).Name} has no usual codec. Pass one: QueryCodecs.ForEnum, QueryCodecs.ForParsable, QueryCodecs.Json, or a QueryCodec<T> of your own.");

    private static object[] Integer<T>()
        where T : struct, IBinaryInteger<T> => Both(new IntegerCodec<T>());

    private static object[] Both<T>(QueryCodec<T> codec)
        where T : struct => [codec, new NullableCodec<T>(codec)];
}
