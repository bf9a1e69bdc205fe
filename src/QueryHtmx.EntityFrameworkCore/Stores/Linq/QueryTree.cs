using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>
/// A LINQ query over a type that is known only at run time. Each lambda is given as a function of its argument.
/// </summary>
internal sealed record QueryTree(Expression Tree, Type Element)
{
    public QueryTree(IQueryable source)
        : this(source.Expression, source.ElementType)
    {
    }

    public static LambdaExpression Lambda(Type argument, Func<Expression, Expression> body)
    {
        var parameter = Expression.Parameter(argument, "row");
        return Expression.Lambda(body(parameter), parameter);
    }

    public QueryTree Where(Func<Expression, Expression> condition) => Where(Lambda(Element, condition));

    public QueryTree Where(LambdaExpression condition) => Call(QueryableMethods.Where, [Element], Element, condition);

    /// <param name="value">What is read.</param>
    /// <param name="type">Its type, if that is to be a base type of its own.</param>
    public QueryTree Select(Func<Expression, Expression> value, Type? type = null)
    {
        var own = Lambda(Element, value);
        var select = type is null
            ? own
            : Expression.Lambda(Expression.GetFuncType(Element, type), own.Body, own.Parameters);
        return Call(QueryableMethods.Select, [Element, select.ReturnType], select.ReturnType, select);
    }

    /// <summary>Some values of each element, as an <c>object?[]</c>.</summary>
    public QueryTree SelectCells(Func<Expression, IEnumerable<Expression>> cells) =>
        Select(element => Cells(cells(element)));

    /// <summary>A <see cref="Pair"/> for each element and each item of its collection.</summary>
    public QueryTree PairWithItems(Func<Expression, Expression> collection)
    {
        var select = Lambda(Element, collection);
        var (element, item) = (select.Parameters[0], Expression.Parameter(select.ReturnType.ItemType()!, "item"));
        var items = Expression.Lambda(
            Expression.GetFuncType(Element, typeof(IEnumerable<>).MakeGenericType(item.Type)), select.Body, element);
        var pair = Expression.Lambda(Pair.Of(element, item), element, item);
        return Call(
            QueryableMethods.SelectManyWithCollectionSelector,
            [Element, item.Type, pair.ReturnType],
            pair.ReturnType,
            items,
            pair);
    }

    /// <summary>A <see cref="Pair"/> of each different element and how often it occurs.</summary>
    public QueryTree CountEach() =>
        GroupBy(element => element)
            .Select(group => Pair.Of(Expression.Property(group, "Key"), Aggregate("Count", group)));

    public QueryTree GroupBy(Func<Expression, Expression> key)
    {
        var select = Lambda(Element, key);
        Type[] types = [Element, select.ReturnType];
        return Call(
            QueryableMethods.GroupByWithKeySelector,
            types,
            typeof(IGrouping<,>).MakeGenericType(select.ReturnType, Element),
            select);
    }

    /// <param name="terms">What is compared, from the first to the last.</param>
    /// <param name="comparer">How, where no database does it.</param>
    public QueryTree OrderBy(
        IEnumerable<(Func<Expression, Expression> Value, bool IsDescending)> terms, IComparer<object?>? comparer) =>
        terms.Aggregate(
            this, (query, term) => query.OrderBy(term.Value, isFirst: query == this, term.IsDescending, comparer));

    public QueryTree Distinct() => Call(QueryableMethods.Distinct, [Element], Element);

    public QueryTree Concat(QueryTree other) => Call(QueryableMethods.Concat, [Element], Element, other.Tree);

    public QueryTree Skip(int count) => Call(QueryableMethods.Skip, [Element], Element, Expression.Constant(count));

    public QueryTree Take(int count) => Call(QueryableMethods.Take, [Element], Element, Expression.Constant(count));

    public Expression Contains(Expression value) =>
        Expression.Call(QueryableMethods.Contains.MakeGenericMethod(Element), Tree, value);

    public static Expression Cells(IEnumerable<Expression> values) =>
        Expression.NewArrayInit(typeof(object), values.Select(value => value.CastTo(typeof(object))));

    public static Expression HasAny(Expression items, Func<Expression, Expression> condition) =>
        Aggregate(nameof(Enumerable.Any), items, Lambda(items.Type.ItemType()!, condition));

    public static Expression ItemsWhere(Expression items, Func<Expression, Expression> condition) =>
        Aggregate(nameof(Enumerable.Where), items, Lambda(items.Type.ItemType()!, condition));

    /// <summary>The same as <see cref="HasAny"/>, in a form that Entity Framework does not turn into EXISTS.</summary>
    public static Expression CountsAny(Expression items, Func<Expression, Expression> condition) =>
        Expression.GreaterThanOrEqual(
            Aggregate(nameof(Enumerable.Count), items, Lambda(items.Type.ItemType()!, condition)),
            Expression.Constant(1));

    /// <summary>A method of <see cref="Enumerable"/> over a collection or a group.</summary>
    public static Expression Aggregate(string method, Expression items, params Expression[] arguments) =>
        Expression.Call(typeof(Enumerable), method, [items.Type.ItemType()!], [items, .. arguments]);

    private QueryTree OrderBy(
        Func<Expression, Expression> value, bool isFirst, bool isDescending, IComparer<object?>? comparer)
    {
        var method = (isFirst, isDescending) switch
        {
            (true, false) => QueryableMethods.OrderBy,
            (true, true) => QueryableMethods.OrderByDescending,
            (false, false) => QueryableMethods.ThenBy,
            (false, true) => QueryableMethods.ThenByDescending,
        };
        if (comparer is null)
        {
            var key = Lambda(Element, value);
            return Call(method, [Element, key.ReturnType], Element, key);
        }

        var boxed = Lambda(Element, element => value(element).CastTo(typeof(object)));
        return new(
            Expression.Call(
                typeof(Queryable), method.Name, [Element, typeof(object)], Tree, boxed, Expression.Constant(comparer)),
            Element);
    }

    private QueryTree Call(MethodInfo method, Type[] types, Type element, params Expression[] arguments) =>
        new(Expression.Call(method.MakeGenericMethod(types), [Tree, .. arguments]), element);
}
