using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace QueryHtmx;

/// <summary>The built-in codecs. Models get them by their attributes; use them with <see cref="QueryKey"/> or inside a codec of your own.</summary>
public static class QueryCodecs
{
    /// <summary>The usual codec of text, a bool, a number, a Guid, a date or a time, or of a nullable one.</summary>
    /// <exception cref="NotSupportedException">The type is none of those.</exception>
    public static QueryCodec<T> For<T>() => DefaultCodecs.For<T>();

    /// <summary>An enum, by its members' names in kebab-case or as their attributes give them, as in a model.</summary>
    public static QueryCodec<T> ForEnum<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] T>()
        where T : struct, Enum =>
        new EnumCodec<T>([.. typeof(T).GetFields(BindingFlags.Public | BindingFlags.Static).Select(member => (Enum.Parse<T>(member.Name), Describe(member)))]);

    /// <summary>An enum, with what the attributes of its members say. For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static QueryCodec<T> ForEnum<T>((T Value, QueryProperty Member)[] members)
        where T : struct, Enum => new EnumCodec<T>(members);

    /// <summary>A type that parses and formats itself. It is given the invariant culture.</summary>
    public static QueryCodec<T> ForParsable<T>()
        where T : IParsable<T> => new ParsableCodec<T>();

    /// <summary>A value as JSON.</summary>
    public static QueryCodec<T> Json<T>(JsonTypeInfo<T> typeInfo) => new JsonCodec<T>(typeInfo);

    /// <summary>An integer in hexadecimal digits.</summary>
    public static QueryCodec<T> Hex<T>()
        where T : struct, IBinaryInteger<T> => new HexCodec<T>();

    /// <summary>An index that starts at 0 in code and at 1 in the URL.</summary>
    public static QueryCodec<T> OneBased<T>()
        where T : struct, IBinaryInteger<T> => new OneBasedCodec<T>();

    /// <summary>A <see cref="DateTime"/> or <see cref="DateTimeOffset"/> as seconds since 1970, UTC.</summary>
    public static QueryCodec<T> UnixSeconds<T>()
        where T : struct => new UnixTimeCodec<T>(TimeSpan.TicksPerSecond);

    /// <summary>A <see cref="DateTime"/> or <see cref="DateTimeOffset"/> as milliseconds since 1970, UTC.</summary>
    public static QueryCodec<T> UnixMilliseconds<T>()
        where T : struct => new UnixTimeCodec<T>(TimeSpan.TicksPerMillisecond);

    /// <summary>A date as its month, such as <c>2024-03</c>. It is read as the month's first day.</summary>
    public static QueryCodec<DateOnly> Month() => new MonthCodec();

    /// <summary>A date as its ISO week, such as <c>2024-W10</c>. It is read as the week's Monday.</summary>
    public static QueryCodec<DateOnly> Week() => new WeekCodec();

    /// <summary>Another codec's text, compressed as lz-string's <c>compressToEncodedURIComponent</c> does.</summary>
    public static QueryCodec<T> Compressed<T>(QueryCodec<T> codec) => new CompressedCodec<T>(codec);

    /// <summary>A codec for the nullable form of another codec's type.</summary>
    public static QueryCodec<T?> OrNull<T>(QueryCodec<T> codec)
        where T : struct => new NullableCodec<T>(codec);

    /// <summary>What the generator would say of an enum member.</summary>
    private static QueryProperty Describe(FieldInfo member)
    {
        var options = member.GetCustomAttribute<QueryAttribute>();
        var name = options?.Name ?? member.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name ?? member.GetCustomAttribute<EnumMemberAttribute>()?.Value;
        return new(member.Name, member.Name, new(name) { FormerNames = options?.FormerNames }, [.. member.GetCustomAttributes<DisplayAttribute>()]);
    }
}
