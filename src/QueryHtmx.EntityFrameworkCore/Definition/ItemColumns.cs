using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>
/// Takes apart a column that reads a collection, such as <c>row => row.Variants.Select(v => v.Size)</c>.
/// </summary>
internal static class ItemColumns
{
    /// <summary>Whether a method gives some of a collection's own items, each for its own sake.</summary>
    public static bool KeepsItems(this MethodCallExpression call) => call.Method.Name
        is "Distinct" or "AsEnumerable" or "ToList" or "ToArray" or "ToHashSet" or "OrderBy" or "OrderByDescending"
            or "ThenBy" or "ThenByDescending";

    public static bool IsSameCodeAs(this Expression tree, Expression other) =>
        ExpressionEqualityComparer.Instance.Equals(tree.Uncast(), other.Uncast());

    /// <summary>The collection's column with a <c>Select</c> after it.</summary>
    public static Column Select(this Column items, LambdaExpression value)
    {
        var row = Expression.Parameter(items.RowType, "row");
        var values = Expression.Call(
            typeof(Enumerable), nameof(Enumerable.Select), [items.Type, value.ReturnType], items.Of(row), value);
        return new(Expression.Lambda(values, row));
    }

    /// <summary>
    /// What its last <c>Select</c> reads, as a column whose owner is all that comes before. Null if it does not end in
    /// one that reads only the item.
    /// </summary>
    public static Column? OfEachItem(this Column column)
    {
        var row = Expression.Parameter(column.RowType, "row");
        var tree = column.Of(row);
        while (StepOf(tree) is ({ } call, _) && call.KeepsItems())
        {
            tree = call.Arguments[0];
        }

        return StepOf(tree) is ({ Method.Name: "Select" } select, { } value) && !value.Nodes().Contains(row)
            ? new(value) { Owner = new(Expression.Lambda(select.Arguments[0], row)) { Owner = column.Owner } }
            : null;
    }

    /// <summary>
    /// What a chain of methods on a collection gives for one of its items. Null if the chain starts elsewhere.
    /// </summary>
    /// <param name="chain">Such as <c>row.Variants.Where(v => v.Stock > 0).Select(v => v.Size)</c>.</param>
    /// <param name="collection">Such as <c>row.Variants</c>.</param>
    /// <param name="item">The item.</param>
    public static ForItem? ForOneItem(Expression chain, Expression collection, Expression item)
    {
        if (chain.IsSameCodeAs(collection))
        {
            return new(item, IsCollection: false, []);
        }

        if (StepOf(chain) is not ({ } call, var lambda)
            || ForOneItem(call.Arguments[0], collection, item) is not { } inner)
        {
            return null;
        }

        return call.Method.Name switch
        {
            _ when call.KeepsItems() => inner,
            _ when lambda is null => null,
            "Where" or "Select" or "SelectMany" when inner.IsCollection =>
                inner with { Value = call.Update(null, [inner.Value, lambda]) },
            "Where" => inner with { Guards = [.. inner.Guards, lambda.At(inner.Value)] },
            "Select" => inner with { Value = lambda.At(inner.Value) },
            "SelectMany" => inner with { Value = lambda.At(inner.Value), IsCollection = true },
            _ => null,
        };
    }

    /// <summary>
    /// The same chain with a collection in it replaced. It is unchanged if it does not read that one.
    /// </summary>
    public static Expression WithCollection(
        Expression chain, Expression collection, Func<Expression, Expression> change)
    {
        if (chain.IsSameCodeAs(collection))
        {
            return change(chain);
        }

        return StepOf(chain) is ({ } call, _)
            ? call.Update(null, [WithCollection(call.Arguments[0], collection, change), .. call.Arguments.Skip(1)])
            : chain;
    }

    /// <summary>A method of <see cref="Enumerable"/>, with its lambda if it takes just one of an item.</summary>
    public static (MethodCallExpression? Call, LambdaExpression? Lambda) StepOf(Expression tree) =>
        tree is MethodCallExpression { Arguments: [_, ..] } call && call.Method.DeclaringType == typeof(Enumerable)
            ? (call, call.Arguments is [_, LambdaExpression { Parameters.Count: 1 } only] ? only : null)
            : default;

    /// <param name="Value">What the item gives.</param>
    /// <param name="IsCollection">Whether that is a collection of its own.</param>
    /// <param name="Guards">What must hold of the item for it to give anything.</param>
    public sealed record ForItem(Expression Value, bool IsCollection, IReadOnlyList<Expression> Guards);
}
