using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>The small conditions that larger ones are made of.</summary>
internal static class Logic
{
    public static Expression Always { get; } = Expression.Constant(true);

    public static Expression Never { get; } = Expression.Constant(false);

    public static Expression All(params IEnumerable<Expression> conditions) =>
        Join([.. conditions.Where(each => each != Always)], Expression.AndAlso) ?? Always;

    public static Expression Any(params IEnumerable<Expression> conditions) =>
        Join([.. conditions.Where(each => each != Never)], Expression.OrElse) ?? Never;

    public static Expression IsNull(Expression value) =>
        value.Type.AllowsNull() ? Expression.Equal(value, Expression.Constant(null, value.Type)) : Never;

    public static Expression HasValue(Expression value) =>
        value.Type.AllowsNull() ? Expression.NotEqual(value, Expression.Constant(null, value.Type)) : Always;

    /// <summary>Null and empty text are no value that a visitor could choose.</summary>
    public static Expression IsFilled(Expression value) => value.Type == typeof(string)
        ? All(HasValue(value), Expression.NotEqual(value, Expression.Constant("")))
        : HasValue(value);

    /// <summary>Some points where a condition holds, and else none.</summary>
    public static Expression Points(Expression condition, int points) =>
        Expression.Condition(condition, Expression.Constant(points), Expression.Constant(0));

    public static Expression Sum(IEnumerable<Expression> numbers) => Join([.. numbers], Expression.Add)!;

    public static Expression Contains(Expression text, string part) =>
        Expression.Call(text, typeof(string).GetMethod(nameof(string.Contains), [typeof(string)])!, Text(part));

    public static Expression Text(string text) => Trees.Parameter(text, typeof(string));

    /// <summary>In halves, since databases limit how deep a condition may be.</summary>
    private static Expression? Join(Expression[] conditions, Func<Expression, Expression, Expression> join) =>
        conditions.Length < 2
            ? conditions.FirstOrDefault()
            : join(
                Join(conditions[..(conditions.Length / 2)], join)!, Join(conditions[(conditions.Length / 2)..], join)!);
}
