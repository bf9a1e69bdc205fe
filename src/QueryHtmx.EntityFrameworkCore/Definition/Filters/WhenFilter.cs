using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Rows that meet a condition of the developer's own.</summary>
/// <param name="applies">Whether a state asks for it.</param>
/// <param name="condition">A lambda of a row, or of the state and a row.</param>
internal sealed class WhenFilter(Func<object, bool> applies, LambdaExpression condition) : Filter
{
    private readonly Lazy<StateArithmetic> _arithmetic = new(() => new(condition));

    public override IEnumerable<Condition> Samples => [new Condition.Meets(condition)];

    public override Condition? ConditionFor(ListRequest request)
    {
        if (!applies(request.Query))
        {
            return null;
        }

        if (condition.Parameters is not [var state, var row])
        {
            return new Condition.Meets(condition);
        }

        _arithmetic.Value.ThrowIfOutOfRange(request.Query);
        return new Condition.Meets(Expression.Lambda(condition.At(Trees.Parameter(request.Query, state.Type)), row));
    }
}
