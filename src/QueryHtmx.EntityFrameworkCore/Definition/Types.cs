using System.Reflection;

namespace QueryHtmx;

/// <summary>What a list needs to know of a column's type.</summary>
internal static class Types
{
    public static Type NotNullable(this Type type) => Nullable.GetUnderlyingType(type) ?? type;

    public static Type OrNull(this Type type) => type.AllowsNull() ? type : typeof(Nullable<>).MakeGenericType(type);

    public static bool AllowsNull(this Type type) => !type.IsValueType || Nullable.GetUnderlyingType(type) is not null;

    public static bool IsNumber(this Type type) =>
        !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    /// <summary>True for an enum too.</summary>
    public static bool IsWhole(this Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    public static bool IsTime(this Type type) => type == typeof(DateTime) || type == typeof(DateTimeOffset)
        || type == typeof(DateOnly) || type == typeof(TimeOnly) || type == typeof(TimeSpan);

    /// <summary>Whether it is one of .NET's own single values, as opposed to an app's type.</summary>
    public static bool IsPlain(this Type type) => type.IsPrimitive || type.IsEnum || type.IsNumber() || type.IsTime()
        || type == typeof(string) || type == typeof(Guid) || type == typeof(byte[]);

    /// <summary>The type of a collection's items. Null for a single value.</summary>
    public static Type? ItemType(this Type type)
    {
        static bool IsSequence(Type face) =>
            face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>);

        return type.IsPlain()
            ? null
            : type.GetInterfaces().Prepend(type).FirstOrDefault(IsSequence)?.GenericTypeArguments[0];
    }

    /// <summary>
    /// The one field of a type that wraps a plain value, as <c>record struct Sku(int Value)</c> does.
    /// </summary>
    public static FieldInfo? WrappedField(this Type type)
    {
        var fields = type.IsPlain()
            ? []
            : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        return fields is [var only] && only.FieldType.IsPlain() ? only : null;
    }
}
