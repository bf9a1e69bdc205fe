using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// Makes a lambda treat null in memory as SQL does: <c>row.Shelf!.Rank</c> is null where there is no shelf, and a
/// condition on it is false.
/// </summary>
internal sealed class NullPropagation : ExpressionVisitor
{
    private static readonly NullPropagation Instance = new();

    /// <summary>The same value, in a type that allows null if it may now be null.</summary>
    public static Expression Lifted(Expression tree) => Instance.Lift(tree);

    /// <summary>The same value in the same type, with that type's default in place of null.</summary>
    public static Expression Of(Expression tree) => Instance.Visit(tree);

    [return: NotNullIfNotNull(nameof(node))]
    public override Expression? Visit(Expression? node) => node is null ? null : Lowered(Lift(node), node.Type);

    private static bool IsNullableStruct(Type type) => Nullable.GetUnderlyingType(type) is not null;

    private static Expression Lowered(Expression value, Type type) =>
        value.Type == type ? value : Expression.Coalesce(value, Expression.Default(type));

    /// <summary>Null where the owner is null, and else what is read from it.</summary>
    private static Expression Guarded(Expression owner, Type ownerType, Func<Expression, Expression> read)
    {
        var isSafe = owner is ConstantExpression || !owner.Type.AllowsNull() || IsNullableStruct(ownerType);
        if (isSafe)
        {
            return read(owner);
        }

        var known = Expression.Variable(owner.Type);
        var value = read(known.CastTo(ownerType));
        var type = value.Type.OrNull();
        return Expression.Block(
            [known],
            Expression.Assign(known, owner),
            Expression.Condition(Logic.IsNull(known), Expression.Default(type), value.CastTo(type)));
    }

    private Expression Lift(Expression tree) => tree switch
    {
        // A lambda has no blocks, so this one has been through here already.
        BlockExpression => tree,
        MemberExpression { Expression: ParameterExpression } => tree,
        MemberExpression { Member.Name: "Value", Expression: { } owner } when IsNullableStruct(owner.Type) =>
            Lift(owner),
        MemberExpression { Expression: { } owner } member => Guarded(Lift(owner), owner.Type, member.Update),
        MethodCallExpression { Object: { } owner } call =>
            Guarded(Lift(owner), owner.Type, known => call.Update(known, Visit(call.Arguments))),
        MethodCallExpression { Arguments: [var items, ..] } call when call.Method.DeclaringType == typeof(Enumerable) =>
            Guarded(
                Lift(items),
                items.Type,
                known =>
                    LiftOverItems(call.Update(null, [known, .. call.Arguments.Skip(1).Select(each => Visit(each))]))),
        UnaryExpression { NodeType: ExpressionType.Convert or ExpressionType.ConvertChecked } cast => LiftCast(cast),
        UnaryExpression { NodeType: ExpressionType.Not, Operand: not MethodCallExpression, Method: null } not =>
            Expression.Not(Lift(not.Operand)),
        BinaryExpression binary when binary.Left.Type == binary.Right.Type && binary.Left.Type.IsValueType =>
            LiftBinary(binary),
        _ => base.Visit(tree),
    };

    /// <summary>The greatest of no items is null in SQL, where .NET throws.</summary>
    private static Expression LiftOverItems(MethodCallExpression call)
    {
        if (call.Method.Name is not ("Min" or "Max" or "Average") || call.Type.AllowsNull())
        {
            return call;
        }

        var type = call.Type.OrNull();
        return Expression.Condition(
            QueryTree.Aggregate("Any", call.Arguments[0]), call.CastTo(type), Expression.Default(type));
    }

    private UnaryExpression LiftCast(UnaryExpression cast)
    {
        var operand = Lift(cast.Operand);
        if (IsNullableStruct(operand.Type))
        {
            return Expression.MakeUnary(cast.NodeType, operand, cast.Type.OrNull(), cast.Method);
        }

        // A row of another class has no value in this class's columns.
        return cast.Type.IsSubclassOf(operand.Type) && !cast.Type.IsValueType
            ? Expression.TypeAs(operand, cast.Type)
            : cast.Update(operand);
    }

    private BinaryExpression LiftBinary(BinaryExpression binary)
    {
        // A test such as Contains is false where there is no text, and not unknown.
        Expression Side(Expression side) => side is MethodCallExpression && side.Type == typeof(bool) ? Visit(side) : Lift(side);

        var (left, right) = (Side(binary.Left), Side(binary.Right));
        var type = left.Type == right.Type ? left.Type : left.Type.OrNull();
        return Expression.MakeBinary(
            binary.NodeType, left.CastTo(type), right.CastTo(type), binary.IsLiftedToNull, binary.Method);
    }
}
