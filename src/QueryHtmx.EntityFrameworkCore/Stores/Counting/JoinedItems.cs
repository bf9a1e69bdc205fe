using System.Collections.Immutable;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>The items of a collection in some rows, each once for every row that has it.</summary>
internal sealed class JoinedItems(RowSource source, StoredColumn column, IReadOnlyList<Column> key)
{
    private readonly ParameterExpression _row = Expression.Parameter(source.Rows.ElementType, "row");

    /// <param name="rows">The rows.</param>
    /// <param name="isNarrowed">Whether any condition holds in them, besides the caller's own.</param>
    public QueryTree In(QueryTree rows, bool isNarrowed)
    {
        var collection = column.Column.Of(_row);
        if (FromOwnTable(isNarrowed ? rows : new(source.Rows), collection) is { } direct)
        {
            return direct;
        }

        // A row that holds a value twice is one result all the same.
        var joined = Join(
            new(
                rows,
                ImmutableDictionary<Expression, Func<Expression, Expression>>.Empty.Add(_row, row => row),
                row => row),
            collection);
        Expression KeyOf(Expression element) =>
            key.Select(part => joined.Bind(part.Of(_row), element)).Aggregate(Pair.Of);

        return joined.Query.Select(element => Pair.Of(KeyOf(element), column.Comparable(joined.Item(element))))
            .Distinct().Select(Pair.Second);
    }

    /// <summary>
    /// Moves each step of a collection out into the query, so that all that is left to join is a navigation.
    /// </summary>
    private static Joined Join(Joined outer, Expression collection)
    {
        if (collection is MethodCallExpression { Arguments: [var inner, ..] } call
            && call.Method.DeclaringType == typeof(Enumerable))
        {
            var lambda = call.Arguments is [_, LambdaExpression { Parameters.Count: 1 } only] ? only : null;
            if (ModelWalk.KeepsItems(call))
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
    private QueryTree? FromOwnTable(QueryTree rows, Expression collection)
    {
        if (collection is not MethodCallExpression { Method.Name: "Select", Arguments: [var navigation, var selector] }
            || selector is not LambdaExpression select
            || source is not { IsRelationalEntities: true, Row: { Structure: IEntityType entity, MayBeNull: false } }
            || Trees.PathOf(navigation) is not { } name
            || entity.FindNavigation(name) is not { ForeignKey: { IsOwnership: false, Properties: [var owner] } link } found
            || column.Origin.Property is not { } value
            || Trees.PathOf(select.Body) != value.Name
            || found.TargetEntityType.FindPrimaryKey()?.Properties.All(part => part == owner || part == value) != true
            || owner.ClrType != link.PrincipalKey.Properties[0].ClrType)
        {
            return null;
        }

        var items = new QueryTree(
            new EntityQueryRootExpression(found.TargetEntityType), found.TargetEntityType.ClrType);
        var isEveryRow = rows.Tree.GetType() == typeof(EntityQueryRootExpression)
            && link.IsRequired && entity.BaseType is null && entity.GetDeclaredQueryFilters().Count == 0;
        var owners = rows.Select(row => PropertyOf(row, link.PrincipalKey.Properties[0]));
        return (isEveryRow ? items : items.Where(item => owners.Contains(PropertyOf(item, owner))))
            .Select(item => column.Comparable(select.At(item)));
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
