using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// What is compared, ordered and counted in place of a column whose stored values would give the wrong answer.
/// </summary>
/// <param name="Of">Works it out from the column, in the database.</param>
/// <param name="For">Works it out from a value.</param>
/// <param name="Back">Gives the value that it stands for.</param>
internal sealed record Surrogate(Func<Expression, Expression> Of, Func<object, object> For, Func<object, object> Back);
