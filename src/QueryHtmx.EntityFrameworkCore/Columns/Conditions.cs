using System.Collections;
using System.Globalization;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// Compares a column with values. The values are converted to the column's type and never the other way round, since a
/// converted column cannot use its index.
/// </summary>
internal static class Conditions
{
    /// <summary>What a key holds: its items, or its one value, or nothing.</summary>
    public static List<object> ValuesOf(object? value) => value switch
    {
        null or "" => [],
        IEnumerable items and not string => [.. items.OfType<object>().Where(item => item is not "").Distinct()],
        _ => [value],
    };

    public static Expression IsAnyOf(Expression column, IEnumerable<object> values)
    {
        var fitting = values.Select(value => Exact(value, column.Type)).OfType<object>().ToArray();
        if (fitting.Length <= 1)
        {
            return fitting is [var only] ? Expression.Equal(column, Trees.Parameter(only, column.Type)) : Trees.Never;
        }

        var typed = Array.CreateInstance(column.Type, fitting.Length);
        foreach (var (index, value) in fitting.Index())
        {
            typed.SetValue(value, index);
        }

        return Trees.Enumerable(nameof(Enumerable.Contains), [column.Type], Trees.Parameter(typed, typed.GetType()), column);
    }

    public static Expression HoldsAnyOf(Expression collection, List<object> values)
    {
        var item = Expression.Parameter(Trees.ItemTypeOf(collection.Type)!, "item");
        return Trees.Enumerable(nameof(Enumerable.Any), [item.Type], collection, Expression.Lambda(IsAnyOf(item, values), item));
    }

    /// <summary>By counting, so that the query is the same for any number of values.</summary>
    public static Expression HoldsAllOf(Expression collection, List<object> values)
    {
        var item = Expression.Parameter(Trees.ItemTypeOf(collection.Type)!, "item");
        var wanted = Trees.Enumerable(nameof(Enumerable.Where), [item.Type], collection, Expression.Lambda(IsAnyOf(item, values), item));
        var count = Trees.Enumerable(nameof(Enumerable.Count), [item.Type], Trees.Enumerable(nameof(Enumerable.Distinct), [item.Type], wanted));
        return Expression.Equal(count, Trees.Parameter(values.Count, typeof(int)));
    }

    public static Expression HasFlags(Expression column, Enum flags)
    {
        var wanted = AsNumber(Trees.Parameter(flags, column.Type));
        return Expression.Equal(Expression.And(AsNumber(column), wanted), wanted);
    }

    /// <summary>The end of a range, which counts as inside.</summary>
    public static Expression IsWithin(Expression column, object end, bool isLower)
    {
        var type = Nullable.GetUnderlyingType(column.Type) ?? column.Type;
        if (!TryConvert(Rounded(end, type, isLower), type, out var bound))
        {
            // It is beyond all that the column can hold, so that every value is inside, or none.
            var isBelowAll = Convert.ToDouble(end, CultureInfo.InvariantCulture) < 0;
            return isBelowAll == isLower ? IsNotNull(column) : Trees.Never;
        }

        return Compare(column, isLower ? ExpressionType.GreaterThanOrEqual : ExpressionType.LessThanOrEqual, bound);
    }

    /// <summary>A comparison with a value of the column's own type, in the order that the database sorts it by.</summary>
    public static Expression Compare(Expression column, ExpressionType comparison, object value)
    {
        var parameter = Trees.Parameter(value, column.Type);
        if (column.Type == typeof(string))
        {
            var order = Expression.Call(typeof(string), nameof(string.Compare), null, column, parameter);
            return Expression.MakeBinary(comparison, order, Expression.Constant(0));
        }

        if (value is bool flag)
        {
            var (beyond, isStrict) = (comparison is ExpressionType.GreaterThan or ExpressionType.GreaterThanOrEqual,
                comparison is ExpressionType.GreaterThan or ExpressionType.LessThan);
            return IsAnyOf(column, new object[] { false, true }.Where(other => other.Equals(flag) ? !isStrict : other.Equals(beyond)));
        }

        return Expression.MakeBinary(comparison, AsNumber(column), AsNumber(parameter));
    }

    public static Expression IsNull(Expression column) => Expression.Equal(column, Expression.Constant(null, column.Type));

    public static Expression IsNotNull(Expression column) => column.Type.IsValueType && Nullable.GetUnderlyingType(column.Type) is null
        ? Trees.Always
        : Expression.NotEqual(column, Expression.Constant(null, column.Type));

    /// <summary>The value in a column's type, or null if no row can have it. PostgreSQL refuses text with a NUL.</summary>
    public static object? Exact(object value, Type column)
    {
        var type = Nullable.GetUnderlyingType(column) ?? column;
        var isWhole = Equals(Rounded(value, type, isUp: true), Rounded(value, type, isUp: false));
        var isStorable = value is not string text || !text.Contains('\0', StringComparison.Ordinal);
        return isWhole && isStorable && TryConvert(value, type, out var converted) ? converted : null;
    }

    /// <summary>An enum has no operators of its own. Entity Framework leaves this conversion out of the SQL.</summary>
    private static Expression AsNumber(Expression value)
    {
        var inner = Nullable.GetUnderlyingType(value.Type);
        if ((inner ?? value.Type) is not { IsEnum: true } type)
        {
            return value;
        }

        var number = Enum.GetUnderlyingType(type);
        return Expression.Convert(value, inner is null ? number : typeof(Nullable<>).MakeGenericType(number));
    }

    private static object Rounded(object value, Type type, bool isUp) => value switch
    {
        _ when Type.GetTypeCode(type) is < TypeCode.SByte or > TypeCode.UInt64 => value,
        decimal number => isUp ? decimal.Ceiling(number) : decimal.Floor(number),
        double number => isUp ? Math.Ceiling(number) : Math.Floor(number),
        float number => isUp ? MathF.Ceiling(number) : MathF.Floor(number),
        _ => value,
    };

    private static bool TryConvert(object value, Type type, out object converted)
    {
        try
        {
            converted = type.IsInstanceOfType(value) ? value
                : type.IsEnum ? Enum.ToObject(type, value)
                : Convert.ChangeType(value, type, CultureInfo.InvariantCulture);
            return true;
        }
        catch (OverflowException)
        {
            converted = value;
            return false;
        }
    }
}
