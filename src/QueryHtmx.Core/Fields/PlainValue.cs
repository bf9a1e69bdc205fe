using System.Globalization;

namespace QueryHtmx;

/// <summary>Values as a developer writes them in an attribute or a view, where the compiler cannot give them the property's type.</summary>
internal static class PlainValue
{
    /// <summary>A number means the value in code, whatever the codec makes of it. Text is tried as the codec's first.</summary>
    public static bool TryConvert<T>(object? value, QueryCodec<T> codec, out T converted)
    {
        if (value is T typed)
        {
            converted = typed;
            return true;
        }

        var text = Convert.ToString(value, CultureInfo.InvariantCulture);
        var plain = DefaultCodecs.Find<T>() ?? codec;
        var read = value is string && codec.Read(text) is { Reason: null } own ? own : plain.Read(text);
        converted = read.Value;
        return read.Reason is null;
    }
}
