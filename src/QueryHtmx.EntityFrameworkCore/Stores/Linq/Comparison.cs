using System.Linq.Expressions;
using System.Reflection;

namespace QueryHtmx;

/// <summary>Compares two values of one type, whether or not that has operators.</summary>
internal static class Comparison
{
    public static ExpressionType Beyond(bool isUpward, bool includesEnd) => (isUpward, includesEnd) switch
    {
        (true, false) => ExpressionType.GreaterThan,
        (true, true) => ExpressionType.GreaterThanOrEqual,
        (false, false) => ExpressionType.LessThan,
        (false, true) => ExpressionType.LessThanOrEqual,
    };

    /// <summary>By the type's own operator, which every provider can translate, if it has one.</summary>
    public static Expression Of(Expression left, ExpressionType comparison, Expression right)
    {
        var type = left.Type.NotNullable();
        if (comparison == ExpressionType.Equal)
        {
            return type.IsPlain() ? Expression.Equal(left, right) : ByMethod(left, comparison, right);
        }

        if (type == typeof(string))
        {
            return Expression.MakeBinary(
                comparison, Expression.Call(type, nameof(string.Compare), null, left, right), Expression.Constant(0));
        }

        return type.IsWhole() || type.IsNumber() || type.IsTime()
            ? Expression.MakeBinary(comparison, AsNumber(left), AsNumber(right))
            : ByMethod(left, comparison, right);
    }

    /// <summary>
    /// Entity Framework writes the operator, and never calls the method. In memory the method is called.
    /// </summary>
    public static Expression ByMethod(Expression left, ExpressionType comparison, Expression right)
    {
        var method = typeof(Operators<>)
            .MakeGenericType(left.Type).GetMethod(comparison.ToString(), BindingFlags.Public | BindingFlags.Static);
        return Expression.MakeBinary(comparison, left, right, liftToNull: false, method);
    }

    /// <summary>An enum has no operators of its own. Entity Framework leaves this conversion out of the SQL.</summary>
    public static Expression AsNumber(Expression value)
    {
        if (value.Type.NotNullable() is not { IsEnum: true } type)
        {
            return value;
        }

        var number = Enum.GetUnderlyingType(type);
        return Expression.Convert(value, value.Type.AllowsNull() ? number.OrNull() : number);
    }

    /// <summary>
    /// Each is named after its <see cref="ExpressionType"/>. As in SQL, null is neither less nor greater.
    /// </summary>
    private static class Operators<T>
    {
        public static bool Equal(T x, T y) => EqualityComparer<T>.Default.Equals(x, y);

        public static bool LessThan(T x, T y) => Order(x, y) < 0;

        public static bool LessThanOrEqual(T x, T y) => Order(x, y) <= 0;

        public static bool GreaterThan(T x, T y) => Order(x, y) > 0;

        public static bool GreaterThanOrEqual(T x, T y) => Order(x, y) >= 0;

        private static int? Order(T x, T y) => x is null || y is null ? null : ValueComparer.Instance.Compare(x, y);
    }
}
