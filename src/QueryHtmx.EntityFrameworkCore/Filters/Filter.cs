using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>One condition of a list.</summary>
/// <param name="ConditionFor">From the state and the row. Null where the state does not ask for it.</param>
/// <param name="Facet">What is counted without it, if anything is.</param>
internal sealed record Filter<TQuery>(Func<TQuery, Expression, Table, Expression?> ConditionFor, Facet? Facet = null);
