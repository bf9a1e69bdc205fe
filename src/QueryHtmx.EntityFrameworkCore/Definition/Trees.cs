using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Reads and joins the lambdas of a definition.</summary>
internal static class Trees
{
    /// <summary>A value that becomes a parameter. A constant would be compiled into a query of its own.</summary>
    public static Expression Parameter(object? value, Type type)
    {
        var holder = Activator.CreateInstance(typeof(Holder<>).MakeGenericType(type), [value]);
        return Expression.Property(Expression.Constant(holder), nameof(Holder<>.Value));
    }

    /// <summary>A lambda's body for another first argument.</summary>
    public static Expression At(this LambdaExpression lambda, Expression argument) =>
        lambda.Body.Replace(lambda.Parameters[0], argument);

    public static Expression Replace(this Expression tree, Expression old, Expression replacement) =>
        new Replacer(old, replacement).Visit(tree);

    /// <summary>Without any casts around it.</summary>
    public static Expression Uncast(this Expression tree) => tree.AsCast() is { } cast ? cast.Operand.Uncast() : tree;

    public static UnaryExpression? AsCast(this Expression tree) =>
        tree.NodeType is ExpressionType.Convert or ExpressionType.ConvertChecked ? (UnaryExpression)tree : null;

    public static Expression CastTo(this Expression tree, Type type) =>
        tree.Type == type ? tree : Expression.Convert(tree, type);

    /// <summary>The path of a property, such as <c>Price.Min</c>. Null for any other expression.</summary>
    public static string? PathOf(Expression tree) => tree.Uncast() switch
    {
        MemberExpression { Expression: ParameterExpression } member => member.Member.Name,
        MemberExpression { Expression: { } owner } member when PathOf(owner) is { } path =>
            $"{path}.{member.Member.Name}",
        _ => null,
    };

    /// <summary>A tree and all that is in it, from the top down.</summary>
    public static List<Expression> Nodes(this Expression tree)
    {
        var collector = new Collector();
        collector.Visit(tree);
        return collector.Nodes;
    }

    private sealed class Holder<T>(T value)
    {
        public T Value => value;
    }

    private sealed class Replacer(Expression old, Expression replacement) : ExpressionVisitor
    {
        [return: NotNullIfNotNull(nameof(node))]
        public override Expression? Visit(Expression? node) => node == old ? replacement : base.Visit(node);
    }

    private sealed class Collector : ExpressionVisitor
    {
        public List<Expression> Nodes { get; } = [];

        [return: NotNullIfNotNull(nameof(node))]
        public override Expression? Visit(Expression? node)
        {
            if (node is not null)
            {
                Nodes.Add(node);
            }

            return base.Visit(node);
        }
    }
}
