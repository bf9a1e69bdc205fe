using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Builds the parts of expression trees that every query needs.</summary>
internal static class Trees
{
    public static Expression Always { get; } = Expression.Constant(true);

    public static Expression Never { get; } = Expression.Constant(false);

    /// <summary>A value that becomes a parameter. A constant would be compiled into a query of its own.</summary>
    public static Expression Parameter(object? value, Type type)
    {
        var holder = Activator.CreateInstance(typeof(Holder<>).MakeGenericType(type), [value]);
        return Expression.Property(Expression.Constant(holder), nameof(Holder<>.Value));
    }

    public static Expression Replace(this Expression tree, Expression old, Expression replacement) =>
        new Replacer(old, replacement).Visit(tree);

    /// <summary>A lambda's body for another argument.</summary>
    public static Expression At(this LambdaExpression lambda, Expression argument) =>
        lambda.Body.Replace(lambda.Parameters[0], argument);

    /// <summary>Without the conversions that the compiler adds to make a lambda fit.</summary>
    public static Expression Unconverted(this Expression tree) =>
        tree is UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.ConvertChecked } cast ? cast.Operand.Unconverted() : tree;

    public static Expression Enumerable(string method, Type[] types, params Expression[] arguments) =>
        Expression.Call(typeof(Enumerable), method, types, arguments);

    public static Type? ItemTypeOf(Type type) => type == typeof(string) ? null : type.GetInterfaces().Prepend(type)
        .FirstOrDefault(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>))?.GenericTypeArguments[0];

    /// <summary>The path of a property, such as <c>Price.Min</c>. Null for any other expression.</summary>
    public static string? PathOf(Expression tree) => tree.Unconverted() switch
    {
        MemberExpression { Expression: ParameterExpression } member => member.Member.Name,
        MemberExpression { Expression: { } owner } member when PathOf(owner) is { } path => $"{path}.{member.Member.Name}",
        _ => null,
    };

    private sealed class Holder<T>(T value)
    {
        public T Value => value;
    }

    private sealed class Replacer(Expression old, Expression replacement) : ExpressionVisitor
    {
        [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(node))]
        public override Expression? Visit(Expression? node) => node == old ? replacement : base.Visit(node);
    }
}
