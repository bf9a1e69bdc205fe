using System.Reflection;
using System.Runtime.CompilerServices;

namespace QueryHtmx;

/// <summary>Reads and writes a column's values as a key of that type would.</summary>
internal abstract class ValueText
{
    /// <summary>Every value there is, where that is a short list.</summary>
    public virtual IReadOnlyList<(object Value, string Label)> Choices => [];

    /// <summary>Null for a type that has no text.</summary>
    public static ValueText? For(Type type)
    {
        var parses = type.GetInterfaces().Any(face => face.IsGenericType
            && face.GetGenericTypeDefinition() == typeof(IParsable<>) && face.GenericTypeArguments[0] == type);
        var codec = CodecFrom(typeof(DefaultCodecs), nameof(DefaultCodecs.Find), type)
            ?? (type.IsEnum ? CodecFrom(typeof(QueryCodecs), nameof(QueryCodecs.ForEnum), type) : null)
            ?? (parses ? CodecFrom(typeof(QueryCodecs), nameof(QueryCodecs.ForParsable), type) : null);
        if (codec is not null)
        {
            return (ValueText)Activator.CreateInstance(typeof(ByCodec<>).MakeGenericType(type), codec)!;
        }

        return type.WrappedField() is { } field && For(field.FieldType) is { } inner
            ? new Wrapping(type, field, inner)
            : null;
    }

    /// <summary>The value, or the reason why the text gives none.</summary>
    public abstract (object? Value, string? Reason) Read(string text);

    public abstract string Write(object value);

    private static object? CodecFrom(Type owner, string method, Type type) =>
        owner.GetMethod(method, genericParameterCount: 1, [])!.MakeGenericMethod(type).Invoke(null, null);

    private sealed class ByCodec<T>(QueryCodec<T> codec) : ValueText
    {
        private readonly Scalar<T> _scalar = new(new("value", "Value", new(), []), codec, isItem: true);

        public override IReadOnlyList<(object Value, string Label)> Choices =>
            [.. codec.Choices.Select(choice => ((object)choice.Value!, choice.Label)), .. NoFlags];

        /// <summary>A key needs no choice for that, since it has a checkbox for each flag.</summary>
        private static IEnumerable<(object, string)> NoFlags =>
            typeof(T).IsDefined(typeof(FlagsAttribute), inherit: false) ? [(default(T)!, "None")] : [];

        public override (object? Value, string? Reason) Read(string text) =>
            _scalar.Read(text, QueryOptions.Default) is var read && read.Reason is null
                ? (read.Value, null)
                : (null, read.Reason);

        public override string Write(object value) => codec.Write((T)value);
    }

    /// <summary>For a type such as <c>record struct Sku(int Value)</c>.</summary>
    private sealed class Wrapping(Type type, FieldInfo field, ValueText inner) : ValueText
    {
        public override (object? Value, string? Reason) Read(string text)
        {
            var (value, reason) = inner.Read(text);
            if (value is null)
            {
                return (null, reason);
            }

            var wrapper = RuntimeHelpers.GetUninitializedObject(type);
            field.SetValue(wrapper, value);
            return (wrapper, null);
        }

        public override string Write(object value) => field.GetValue(value) is { } own ? inner.Write(own) : "";
    }
}
