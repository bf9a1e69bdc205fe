using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Each value has a condition of the developer's own, as tabs do.</summary>
internal class LambdaCases(QueryField key, IReadOnlyList<(object Value, LambdaExpression Predicate)> cases)
    : CaseFilter(key)
{
    public override IEnumerable<object> Offered => cases.Select(each => each.Value);

    public override IEnumerable<Condition> Samples => cases.Select(each => new Condition.Meets(each.Predicate));

    public override Condition? ConditionOf(object value, ListRequest request) =>
        cases.FirstOrDefault(each => each.Value.Equals(value)).Predicate is { } predicate
            ? new Condition.Meets(predicate)
            : null;
}

/// <summary>A bool that has a condition while it is true.</summary>
internal sealed class SwitchCase(QueryField key, LambdaExpression predicate) : LambdaCases(key, [(true, predicate)])
{
    public override List<object> ChosenIn(ListRequest request) =>
        base.ChosenIn(request).FindAll(value => value is true);
}
