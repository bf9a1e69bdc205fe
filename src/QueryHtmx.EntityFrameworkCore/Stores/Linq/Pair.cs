using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Two values side by side in a query, where code would have an anonymous type.</summary>
internal sealed record Pair<TFirst, TSecond>
{
    public TFirst First { get; init; } = default!;

    public TSecond Second { get; init; } = default!;
}

internal static class Pair
{
    public static Expression Of(Expression first, Expression second)
    {
        var type = typeof(Pair<,>).MakeGenericType(first.Type, second.Type);
        return Expression.MemberInit(
            Expression.New(type),
            Expression.Bind(type.GetProperty(nameof(Pair<,>.First))!, first),
            Expression.Bind(type.GetProperty(nameof(Pair<,>.Second))!, second));
    }

    public static Expression First(Expression pair) => Expression.Property(pair, nameof(Pair<,>.First));

    public static Expression Second(Expression pair) => Expression.Property(pair, nameof(Pair<,>.Second));
}
