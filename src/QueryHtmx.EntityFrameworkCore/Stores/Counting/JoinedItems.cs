using System.Collections.Immutable;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>The items of a collection in some rows, each once for every row that has it.</summary>
/// <param name="source">The rows' source.</param>
/// <param name="key">What tells one row from another.</param>
/// <param name="column">The collection.</param>
/// <param name="second">
/// Another value of the same items. With one, each element is a <see cref="Pair"/> of the two.
/// </param>
internal sealed class JoinedItems(
    RowSource source, IReadOnlyList<Column> key, StoredColumn column, StoredColumn? second = null)
{
    private readonly ParameterExpression _row = Expression.Parameter(source.Rows.ElementType, "row");

    /// <param name="rows">The rows.</param>
    /// <param name="isNarrowed">Whether any condition holds in them, besides the caller's own.</param>
    public QueryTree In(QueryTree rows, bool isNarrowed)
    {
        if (FromOwnTable(isNarrowed ? rows : new(source.Rows)) is { } direct)
        {
            return direct;
        }

        // A row that holds a value twice is one result all the same.
        var joined = Join(rows);
        return joined.Query
            .Select(element => Pair.Of(KeyOf(joined, element).Aggregate(Pair.Of), CellOf(joined.Item(element))))
            .Distinct().Select(Pair.Second);
    }

    /// <summary>Each row's key with each of its items after it, as cells. A row's items come together.</summary>
    public QueryTree ByRow(QueryTree rows)
    {
        var joined = Join(rows);
        var order = key.Select(
            (_, part) =>
                ((Func<Expression, Expression>)(element => KeyOf(joined, element)[part]), IsDescending: false));
        return joined.Query.OrderBy(order, comparer: null)
            .SelectCells(element => [.. KeyOf(joined, element), CellOf(joined.Item(element))]);
    }

    private List<Expression> KeyOf(Joined joined, Expression element) =>
        [.. key.Select(part => joined.Bind(part.Of(_row), element))];

    /// <summary>What is counted of an item that has been joined.</summary>
    private Expression CellOf(Expression item) => second is null
        ? column.Comparable(item)
        : Pair.Of(
            column.Comparable(column.Column.OfEachItem()!.Of(item)),
            second.Comparable(second.Column.OfEachItem()!.Of(item)));

    private Joined Join(QueryTree rows)
    {
        var scope = ImmutableDictionary<Expression, Func<Expression, Expression>>.Empty.Add(_row, row => row);
        var items = second is null ? column.Column : column.Column.OfEachItem()!.Owner!;
        return Join(new(rows, scope, row => row), items.Of(_row));
    }

    /// <summary>
    /// Moves each step of a collection out into the query, so that all that is left to join is a navigation.
    /// </summary>
    private static Joined Join(Joined outer, Expression collection)
    {
        if (ItemColumns.StepOf(collection) is ({ Arguments: [var inner, ..] } call, var lambda))
        {
            if (call.KeepsItems())
            {
                return Join(outer, inner);
            }

            if (lambda is not null && call.Method.Name is "Where" or "Select" or "SelectMany")
            {
                var items = Join(outer, inner);
                var named = items with { Scope = items.Scope.SetItem(lambda.Parameters[0], items.Item) };
                return call.Method.Name switch
                {
                    "Where" => named with { Query = named.Query.Where(element => named.Bind(lambda.Body, element)) },
                    "Select" => named with { Item = element => named.Bind(lambda.Body, element) },
                    _ => Join(named, lambda.Body),
                };
            }
        }

        var scope = outer.Scope.ToImmutableDictionary(
            entry => entry.Key, Func<Expression, Expression> (entry) => pair => entry.Value(Pair.First(pair)));
        return new(outer.Query.PairWithItems(element => outer.Bind(collection, element)), scope, Pair.Second);
    }

    private static MethodCallExpression PropertyOf(Expression entity, IProperty property) =>
        Expression.Call(
            typeof(EF), nameof(EF.Property), [property.ClrType], entity, Expression.Constant(property.Name));

    /// <summary>
    /// For <c>row.Tags.Select(tag => tag.Name)</c>, where the tags' key says that no row has a name twice. Their own
    /// index then has the answer, with no join and nothing to make distinct. Null for any other collection.
    /// </summary>
    private QueryTree? FromOwnTable(QueryTree rows)
    {
        if (column.Column.OfEachItem() is not { Owner: { } items } value
            || source is not { IsRelationalEntities: true, Row: { Structure: IEntityType entity, MayBeNull: false } })
        {
            return null;
        }

        var (navigation, tests) = WithoutWhere(items.Of(_row));
        var counted = new[] { value, second?.Column.OfEachItem() }.OfType<Column>()
            .Select(each => Trees.PathOf(each.Of(Expression.Parameter(each.RowType)))).ToList();
        if (Trees.PathOf(navigation) is not { } name
            || entity.FindNavigation(name) is not { ForeignKey: { IsOwnership: false, Properties: [var owner] } link } found
            || found.TargetEntityType.FindPrimaryKey() is not { } ownKey
            || !ownKey.Properties.All(part => part == owner || counted.Contains(part.Name))
            || owner.ClrType != link.PrincipalKey.Properties[0].ClrType)
        {
            return null;
        }

        var table = tests.Aggregate(source.RootOf(found.TargetEntityType), (some, test) => some.Where(test));
        var isEveryRow = rows.Tree.GetType() == typeof(EntityQueryRootExpression)
            && link.IsRequired && entity.BaseType is null && entity.GetDeclaredQueryFilters().Count == 0;
        var owners = rows.Select(row => PropertyOf(row, link.PrincipalKey.Properties[0]));
        return (isEveryRow ? table : table.Where(item => owners.Contains(PropertyOf(item, owner))))
            .Select(item => CellOf(second is null ? value.Of(item) : item));
    }

    /// <summary>A collection, and the conditions after it that read only its items.</summary>
    private (Expression Collection, List<LambdaExpression> Tests) WithoutWhere(Expression chain)
    {
        List<LambdaExpression> tests = [];
        while (ItemColumns.StepOf(chain) is ({ Method.Name: "Where" } where, { } test) && !test.Nodes().Contains(_row))
        {
            tests.Add(test);
            chain = where.Arguments[0];
        }

        return (chain, tests);
    }

    /// <summary>A query whose elements hold a row and the items that have been joined to it.</summary>
    /// <param name="Query">The query.</param>
    /// <param name="Scope">Where in an element each lambda's argument is.</param>
    /// <param name="Item">Where the last item is.</param>
    private sealed record Joined(
        QueryTree Query,
        ImmutableDictionary<Expression, Func<Expression, Expression>> Scope,
        Func<Expression, Expression> Item)
    {
        public Expression Bind(Expression tree, Expression element) =>
            Scope.Aggregate(tree, (bound, entry) => bound.Replace(entry.Key, entry.Value(element)));
    }
}
