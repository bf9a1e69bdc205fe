using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>What a filter asks of each row in one state, as a plain value that any store can read.</summary>
internal abstract record Condition
{
    /// <summary>False where every row is certain to pass.</summary>
    public virtual bool Narrows => true;

    /// <summary>
    /// The column has one of the values, or its collection holds one. Without values, every row passes.
    /// </summary>
    /// <param name="Column">The column.</param>
    /// <param name="Values">In the key's own type.</param>
    /// <param name="IsList">Whether the key could hold several, so that one query should serve any number.</param>
    public sealed record AnyOf(Column Column, IReadOnlyList<object> Values, bool IsList) : Condition
    {
        /// <summary>
        /// Whether the plan also gives it while it has no values, so that one query can serve either way.
        /// </summary>
        public bool MayBeIdle { get; init; }

        public override bool Narrows => Values.Count > 0;
    }

    /// <summary>The column's collection holds each of the values.</summary>
    public sealed record AllOf(Column Column, IReadOnlyList<object> Values) : Condition;

    public sealed record HasFlags(Column Column, Enum Flags) : Condition;

    /// <summary>The column has a value, which lies between those ends that are given.</summary>
    public sealed record Between(Column Column, End? Lower, End? Upper) : Condition;

    /// <summary>Each term stands in one of the columns.</summary>
    public sealed record HasTerms(IReadOnlyList<Column> Columns, IReadOnlyList<SearchTerm> Terms, bool AreColumnsFolded)
        : Condition;

    /// <summary>A lambda of the developer's own, from a row to true or false.</summary>
    public sealed record Meets(LambdaExpression Predicate) : Condition;

    /// <summary>No row passes.</summary>
    public record Never : Condition;

    /// <summary>No row passes, and the visitor is told why.</summary>
    /// <param name="Reason">What is wrong with the value.</param>
    /// <param name="Field">The key that holds it, if the filter knows.</param>
    public sealed record Refused(string Reason, QueryField? Field = null) : Never;

    /// <summary>One end of a range.</summary>
    public sealed record End(object Value, bool IsInside = true);
}
