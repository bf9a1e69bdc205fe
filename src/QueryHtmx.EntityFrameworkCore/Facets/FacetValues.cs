using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>The values of a facet in some rows, each once for every row that has it.</summary>
internal static class FacetValues
{
    public static IQueryable<TValue> Of<TRow, TValue>(IQueryable<TRow> rows, Facet facet, LambdaExpression key, Table table)
    {
        var row = Expression.Parameter(typeof(TRow), "row");
        var value = facet.ValueIn(row);
        if (facet.ItemType is null)
        {
            return rows.Select(Expression.Lambda<Func<TRow, TValue>>(value, row));
        }

        if (FromOwnTable<TValue>(rows, value, table) is { } direct)
        {
            return direct;
        }

        // A row that holds a value twice is one result all the same.
        var item = Expression.Parameter(typeof(TValue), "item");
        var id = key.At(row).Unconverted();
        var pair = Pair.Of(id, item);
        var all = Call(nameof(Queryable.SelectMany), [row.Type, item.Type, pair.Type], rows.Expression,
            Expression.Lambda<Func<TRow, IEnumerable<TValue>>>(value, row), Expression.Lambda(pair, row, item));
        var each = Expression.Parameter(pair.Type, "pair");
        var second = Expression.Lambda(Expression.Property(each, nameof(Pair<,>.Second)), each);
        return rows.Provider.CreateQuery<TValue>(Call(nameof(Queryable.Select), [pair.Type, item.Type], Call(nameof(Queryable.Distinct), [pair.Type], all), second));
    }

    /// <summary>
    /// For <c>row.Tags.Select(tag => tag.Name)</c>, where the tags' key says that no row has a name twice. Their own index
    /// then has the answer, with no join and nothing to make distinct. Null for any other collection.
    /// </summary>
    private static IQueryable<TValue>? FromOwnTable<TValue>(IQueryable rows, Expression collection, Table table)
    {
        if (collection is not MethodCallExpression { Method.Name: nameof(Enumerable.Select), Arguments: [var source, LambdaExpression select] }
            || table.Entity?.FindNavigation(Trees.PathOf(source) ?? "") is not { ForeignKey: { IsOwnership: false, Properties: [var owner] } link }
            || link.DeclaringEntityType.FindProperty(Trees.PathOf(select.Body) ?? "") is not { } value
            || link.DeclaringEntityType.FindPrimaryKey()?.Properties.All(part => part == owner || part == value) != true
            || owner.ClrType != link.PrincipalKey.Properties[0].ClrType)
        {
            return null;
        }

        var item = select.Parameters[0];
        Expression items = new EntityQueryRootExpression((IAsyncQueryProvider)rows.Provider, link.DeclaringEntityType);
        var isEveryRow = rows.Expression.GetType() == typeof(EntityQueryRootExpression)
            && link.IsRequired && table.Entity.BaseType is null && table.Entity.GetDeclaredQueryFilters().Count == 0;
        if (!isEveryRow)
        {
            var row = Expression.Parameter(rows.ElementType, "row");
            var ids = Call(nameof(Queryable.Select), [row.Type, owner.ClrType], rows.Expression, Expression.Lambda(PropertyOf(row, link.PrincipalKey.Properties[0]), row));
            var isOwned = Call(nameof(Queryable.Contains), [owner.ClrType], ids, PropertyOf(item, owner));
            items = Call(nameof(Queryable.Where), [item.Type], items, Expression.Lambda(isOwned, item));
        }

        return rows.Provider.CreateQuery<TValue>(Call(nameof(Queryable.Select), [item.Type, typeof(TValue)], items, select));
    }

    private static MethodCallExpression PropertyOf(Expression entity, IProperty property) =>
        Expression.Call(typeof(EF), nameof(EF.Property), [property.ClrType], entity, Expression.Constant(property.Name));

    private static MethodCallExpression Call(string method, Type[] types, params Expression[] arguments) =>
        Expression.Call(typeof(Queryable), method, types, arguments);
}
