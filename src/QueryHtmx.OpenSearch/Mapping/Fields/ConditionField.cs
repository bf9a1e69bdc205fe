using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// Exists where a lambda of the developer's holds. The database works that out as the row is indexed.
/// </summary>
internal sealed class ConditionField(LambdaExpression predicate) : Field("meets", ColumnFor(predicate))
{
    public const string Holds = "yes";

    public override object Mapping => SoughtKeyword;

    public override IEnumerable<object> StoredFor(object value) => value is 1 ? [Holds] : [];

    private static Column ColumnFor(LambdaExpression predicate) => predicate.Parameters is [_]
        ? new(Expression.Lambda(Logic.Points(predicate.Body, 1), predicate.Parameters))
        : throw new InvalidOperationException(
            $"An index cannot hold the condition '{predicate}', since it reads the state. Compare a key with a column "
            + "instead, by Equal, AnyOf, AtLeast, AtMost or Within. "
            + "A column can be computed, as in row => row.A - row.B.");
}
