using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// What a condition works out from the state alone, such as <c>query.Min * 100</c>. Doing that before any store does
/// lets an overflow become an issue.
/// </summary>
internal sealed class StateArithmetic
{
    private readonly ParameterExpression _state;
    private readonly Action<object> _workOut;

    /// <param name="condition">A lambda of the state and a row.</param>
    public StateArithmetic(LambdaExpression condition)
    {
        _state = condition.Parameters[0];
        var query = Expression.Parameter(typeof(object));
        var steps = Expression.Block(
            [_state], Expression.Assign(_state, query.CastTo(_state.Type)), StepsIn(condition.Body));
        _workOut = Expression.Lambda<Action<object>>(steps, query).Compile();
    }

    /// <summary>
    /// Whether an exception says that a visitor's value is too large or too small for what is done with it.
    /// </summary>
    public static bool IsOutOfRange(Exception exception) =>
        exception is ArithmeticException or ArgumentOutOfRangeException;

    public void ThrowIfOutOfRange(object query)
    {
        try
        {
            _workOut(query);
        }
        catch (Exception exception) when (exception is NullReferenceException or InvalidOperationException)
        {
            // A missing value is for the store to judge.
        }
    }

    /// <summary>
    /// What the state guards, as in <c>query.Parts != 0 &amp;&amp; …</c>, is worked out only if the guard lets it.
    /// </summary>
    private Expression StepsIn(Expression tree) => tree switch
    {
        _ when ReadsOnlyState(tree) => tree,
        BinaryExpression { NodeType: ExpressionType.AndAlso } both when ReadsOnlyState(both.Left) =>
            Expression.IfThen(both.Left, StepsIn(both.Right)),
        BinaryExpression { NodeType: ExpressionType.OrElse } either when ReadsOnlyState(either.Left) =>
            Expression.IfThen(Expression.Not(either.Left), StepsIn(either.Right)),
        ConditionalExpression choice when ReadsOnlyState(choice.Test) =>
            Expression.IfThenElse(choice.Test, StepsIn(choice.IfTrue), StepsIn(choice.IfFalse)),
        ConditionalExpression choice => StepsIn([choice.Test, choice.IfTrue, choice.IfFalse]),
        BinaryExpression binary => StepsIn([binary.Left, binary.Right]),
        UnaryExpression unary => StepsIn(unary.Operand),
        LambdaExpression lambda => StepsIn(lambda.Body),
        MethodCallExpression call => StepsIn([call.Object, .. call.Arguments]),
        _ => Expression.Empty(),
    };

    private BlockExpression StepsIn(IEnumerable<Expression?> trees) =>
        Expression.Block(trees.OfType<Expression>().Select(StepsIn).Append(Expression.Empty()));

    /// <summary>Only methods of numbers and dates count, since any other might run a query.</summary>
    private bool ReadsOnlyState(Expression tree) => tree.Nodes().TrueForAll(node => node switch
    {
        MethodCallExpression { Method.DeclaringType: { } type } => type.NotNullable().IsPlain() || type == typeof(Math),
        _ => node == _state
            || node is MemberExpression or ConstantExpression or BinaryExpression or UnaryExpression
            or ConditionalExpression,
    });
}
