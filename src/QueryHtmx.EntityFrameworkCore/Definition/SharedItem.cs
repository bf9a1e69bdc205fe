using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// A collection of which one item must meet all conditions on it, as one variant must be both red and L.
/// </summary>
internal sealed class SharedItem(Column items)
{
    private readonly ParameterExpression _row = Expression.Parameter(items.RowType, "row");
    private readonly ParameterExpression _item = Expression.Parameter(items.Type, "item");

    public Column Items => items;

    /// <summary>The same condition, on the shared item. One that asks for no single item stays as it is.</summary>
    public Condition Share(Condition condition) =>
        condition.Narrows && OnItem(condition) is { } own
            ? new Condition.HasItem(items, [own]) { IsShared = true }
            : condition;

    /// <summary>
    /// The same column as read from one item, and what must hold of that item. Null if it reads anything else.
    /// </summary>
    public (Column Column, IReadOnlyList<Condition> Guards)? Read(Column column) =>
        OnItem(column, Condition.AnyOf.SampleOn)?.Parts is [.., Condition.AnyOf last] parts
            ? (last.Column, [.. parts.SkipLast(1)])
            : null;

    private Condition? OnItem(Condition condition) => condition switch
    {
        Condition.AnyOf anyOf => OnItem(anyOf.Column, column => anyOf with { Column = column, MayBeIdle = false }),
        Condition.Between range => OnItem(range.Column, column => range with { Column = column }),
        Condition.IsEmpty empty => OnItem(empty.Column, column => empty with { Column = column }),
        Condition.HasItem inner => OnItem(inner.Items, column => Having(column, inner.Where)),
        Condition.Every { Parts: [_, ..] } all when OnItem(all.Parts) is { } parts => new Condition.Every(parts),
        Condition.Either any when OnItem(any.Parts) is { } parts => new Condition.Either(parts),
        Condition.Meets own => OnItem(own.Predicate),
        _ => null,
    };

    /// <summary>Attributes are the items of a variant's own collection, or else the variants themselves.</summary>
    private static Condition Having(Column column, IReadOnlyList<Condition> where) =>
        column.IsCollection ? new Condition.HasItem(column, where) : new Condition.Every(where);

    private List<Condition>? OnItem(IReadOnlyList<Condition> parts)
    {
        var converted = parts.Select(OnItem).OfType<Condition>().ToList();
        return converted.Count == parts.Count ? converted : null;
    }

    private Condition.Every? OnItem(Column column, Func<Column, Condition> conditionOn) =>
        OnItem(column.Of(_row), read => conditionOn(new(Expression.Lambda(read.Value, _item)) { Owner = items }));

    /// <summary>For a lambda such as <c>row => row.Variants.Any(v => v.Stock > 0)</c>.</summary>
    private Condition.Every? OnItem(LambdaExpression predicate)
    {
        if (ItemColumns.StepOf(predicate.At(_row)) is not ({ Method.Name: "Any" } any, { } test)
            || test.Nodes().Contains(_row))
        {
            return null;
        }

        return OnItem(
            any.Arguments[0],
            read => Meeting(read.IsCollection ? any.Update(null, [read.Value, test]) : test.At(read.Value)));
    }

    private Condition.Every? OnItem(Expression chain, Func<ItemColumns.ForItem, Condition> conditionOn)
    {
        var read = ItemColumns.ForOneItem(chain, items.Of(_row), _item);
        if (read is null || read.Guards.Append(read.Value).Any(part => part.Nodes().Contains(_row)))
        {
            return null;
        }

        return new([.. read.Guards.Select(Meeting), conditionOn(read)]);
    }

    private Condition.Meets Meeting(Expression test) => new(Expression.Lambda(test, _item));
}
